// The bound at one node: stabilised column generation (du Merle, Villeneuve, Desrosiers and Hansen, 1999) for
// the set covering form of the problem.
#pragma once

#include <functional>

#include "column_generation/master.hpp"

namespace weber::column_generation {

struct Goal {
  double cost;    ///< Of the best solution known.
  double cutoff;  ///< A bound this high prunes the node.
  std::function<void(double)> on_bound{};
};

enum class NodeStatus {
  pruned,
  fractional,  ///< The linear program falls short of the goal, or the rounds no longer gain.
  stopped,     ///< By the budget.
  too_hard,    ///< The pricing subproblem would take too long.
};

/// Alternates the master problem with pricing, and smooths less as they agree. `best` only ever rises.
NodeStatus solve_node(const Instance& instance, const Scales& scales, const Branch& branch, const Goal& goal,
                      ColumnPool& pool, Bound& best, Budget& budget);

}  // namespace weber::column_generation
