// The phases of the search on the location model.
#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// In step with the points, up to a few seconds.
[[nodiscard]] double planned_work(const Instance& instance);

/// Spends the budget on a solution that has labels. Where the fewest centers are wanted, none has fewer than
/// `fewest`.
void search(const Instance& instance, Solution& solution, std::size_t fewest, Generator& generator,
            Budget& budget);

/// An infeasible solution is no answer, so it gets more work than the budget has. Returns false if the loads
/// are proven not to fit, wherever the centers stand.
bool seek_feasibility(const Instance& instance, Solution& solution, double effort, Generator& generator,
                      const Budget& budget);

}  // namespace weber::location
