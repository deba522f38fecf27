// The searches on one board. Each takes about the work that it is given, and reports it to the budget.
#pragma once

#include "base/generator.hpp"
#include "plan/task.hpp"
#include "search/budget.hpp"

namespace weber::plan {

/// Temperatures, as shares of what a typical change to one cluster costs.
struct Heat {
  double first;
  double last;
  bool soft = true;  ///< Tightly packed loads may leave their limits on the way, at a price that adapts.
};

/// Simulated annealing over moves with descents. At a constant heat it ends where it is, and otherwise at the
/// best plan that it met. A plan that breaks a limit is mended first.
void anneal(const Task& task, Plan& plan, Heat heat, double work, Generator& generator, Budget& budget);
/// Does without as many centers as it can while keeping the limits, whatever that costs.
void thin_out(const Task& task, Plan& plan, double work, Generator& generator, Budget& budget);

}  // namespace weber::plan
