#pragma once

#include "base/stopwatch.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// `solve` for a problem with terms.
[[nodiscard]] Solution solve_with_terms(const Problem& problem, const Options& options,
                                        const Stopwatch& stopwatch);

}  // namespace weber
