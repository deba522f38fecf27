// Cooper's alternation on a whole task: all points to their centers, then all centers to their points.
#pragma once

#include "plan/task.hpp"
#include "search/budget.hpp"

namespace weber::plan {

[[nodiscard]] std::vector<Index> nearest_of(const Task& task, const Plan& plan, Budget& budget);
/// Labels for given centers: each point, the largest first, goes to the nearest that has room.
void seat_greedily(const Task& task, Plan& plan, Budget& budget);
/// Turns with the transportation problem, until they gain less than `tolerance` or the phase is over.
/// Rounding its split points may leave the loads a little beyond their limits.
void alternate(const Task& task, Plan& plan, double tolerance, Budget& budget);
/// Turns that break no limit, with each center at its exact optimum. Centers that nothing needs are closed.
void polish(const Task& task, Plan& plan, Budget& budget);

}  // namespace weber::plan
