#pragma once

#include "base/stopwatch.hpp"
#include "geometry/space.hpp"

namespace weber {

/// The default method. Fills in the centers, the threads and the stop reason.
Solution run_search(const Problem& problem, const Space& space, const Options& options,
                    const Stopwatch& stopwatch);

}  // namespace weber
