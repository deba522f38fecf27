#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// No solution was found that keeps the problem's limits. The message says why, with the numbers.
struct Infeasible : std::runtime_error {
  Infeasible(const std::string& cause, bool is_proven, std::vector<std::size_t> rows = {})
      : std::runtime_error(cause), proven(is_proven), points(std::move(rows)) {}

  bool proven;                      ///< There is none. Otherwise a longer search may find one.
  std::vector<std::size_t> points;  ///< Those that are to blame, if the message speaks of some.
};

/// Runs the method that `options` names. Throws std::invalid_argument on options that are bad, or that do
/// not suit the problem, and Infeasible in place of a solution that would break a limit. With `threads = 1`
/// all work happens on the calling thread.
[[nodiscard]] Solution solve(const Problem& problem, const Options& options = {});

}  // namespace weber
