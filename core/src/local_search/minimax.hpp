// The p-center problem, as a series of covering problems with ever smaller radii (Minieka, 1970).
#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// The largest distance from a point to its center.
[[nodiscard]] double radius_of(const Instance& instance, const Solution& solution);
/// The same instance, where no point may be farther than this.
[[nodiscard]] Instance within(Instance instance, double radius);

/// Spends most of the budget on the radius of a feasible solution, and the rest on `break_ties`.
void minimize_radius(const Instance& instance, Solution& solution, Generator& generator, Budget& budget);
/// Lowers the cost, and lets the radius grow no larger.
void break_ties(const Instance& instance, Solution& solution, Generator& generator, Budget& budget);

}  // namespace weber::location
