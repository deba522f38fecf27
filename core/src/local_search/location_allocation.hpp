// Cooper's location-allocation (1964, 1972) on a whole instance: all points go to their centers, and then all
// centers to their points.
#pragma once

#include "base/budget.hpp"
#include "location/instance.hpp"

namespace weber::location {

[[nodiscard]] std::vector<Index> cheapest_labels(const Instance& instance, const Solution& solution,
                                                 Budget& budget);
/// Labels for given centers: each point, the largest first, goes to the cheapest that has room.
void assign_greedily(const Instance& instance, Solution& solution, Budget& budget);
/// Alternates with the transportation problem, until that gains less than `tolerance` or the phase is over.
/// Rounding its split points may leave the loads a little beyond their limits.
void alternate(const Instance& instance, Solution& solution, double tolerance, Budget& budget);
/// Alternates without breaking a limit, with each center at its optimum. Idle centers are closed.
void polish(const Instance& instance, Solution& solution, Budget& budget);

}  // namespace weber::location
