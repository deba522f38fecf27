// The searches on one district. Each spends its whole budget.
#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "location/instance.hpp"

namespace weber::location {

struct Schedule {
  double first_temperature;
  double last_temperature;
  bool may_overload = true;  ///< Tightly packed loads may leave their limits, at a price that adapts.
};

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over local optima. At a constant temperature it
/// ends where it is, and otherwise at the best solution that it met. An infeasible one is repaired first.
void anneal(const Instance& instance, Solution& solution, Schedule schedule, Generator& generator,
            Budget& budget);
/// Closes as many centers as it can while keeping the limits, whatever that costs.
void close_centers(const Instance& instance, Solution& solution, Generator& generator, Budget& budget);

}  // namespace weber::location
