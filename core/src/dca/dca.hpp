#pragma once

#include "base/stopwatch.hpp"
#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// Runs DCA, aBDCA or aBDCA with skipping. Fills in the centers, the stages and the stop reason.
Solution run_dca(const Problem& problem, const Options& options, const Stopwatch& stopwatch);

}  // namespace weber
