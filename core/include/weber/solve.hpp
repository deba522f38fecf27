#pragma once

#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// Runs the method that `options` names. Throws std::invalid_argument on options that are bad, or that do
/// not suit the problem. With `threads = 1` all work happens on the calling thread.
[[nodiscard]] Solution solve(const Problem& problem, const Options& options = {});

}  // namespace weber
