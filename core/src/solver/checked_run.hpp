#pragma once

#include <functional>

#include "base/stopwatch.hpp"
#include "geometry/space.hpp"
#include "weber/problem.hpp"

namespace weber {

/// What every method shares: the checks before it, and the violation and the time after it.
Solution checked_run(const Problem& problem, const Options& options,
                     const std::function<Solution(const Stopwatch&)>& method);
/// Adds each point's nearest center and the cost, unless the method has done so.
Solution labelled(const Problem& problem, const Space& space, Solution solution);

}  // namespace weber
