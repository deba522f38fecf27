#pragma once

#include "base/stopwatch.hpp"
#include "geometry/space.hpp"
#include "weber/baselines.hpp"

namespace weber {

/// Cooper's alternation, and with `vns` the shakes that follow it. Fills in the centers, the one stage and
/// the stop reason.
Solution run_alternation(const Problem& problem, const Space& space, const Options& options,
                         const std::optional<VnsOptions>& vns, const Stopwatch& stopwatch);

}  // namespace weber
