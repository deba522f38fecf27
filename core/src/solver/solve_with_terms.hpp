#pragma once

#include "base/stopwatch.hpp"
#include "geometry/space.hpp"

namespace weber {

/// `solve` for a problem with terms.
[[nodiscard]] Solution solve_with_terms(const Problem& problem, const Space& space, const Options& options,
                                        const Stopwatch& stopwatch);

}  // namespace weber
