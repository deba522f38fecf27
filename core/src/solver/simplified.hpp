// The bound for free centers knows weights, capacities, opening costs, a maximum distance and unserved
// points. Other terms are relaxed to those. docs/proofs.md gives the rule.
#pragma once

#include "weber/problem.hpp"

namespace weber::location {

/// Each solution costs at least `offset` plus `factor` times its cost in `problem`.
struct Simplified {
  std::optional<Problem> problem;  ///< Nothing if all would cost nothing there, but for the opening.
  double offset = 0;
  double factor = 1;
};

[[nodiscard]] bool needs_simplifying(const Problem& problem);
/// For the solutions with at most `most` centers. The checker derives the same weights on its own.
[[nodiscard]] Simplified simplified(const Problem& problem, std::size_t most);
/// Of the fewest centers that there may be, rounded down. 0 where the objective is not the cost.
[[nodiscard]] double least_opening_cost(const Problem& problem);

}  // namespace weber::location
