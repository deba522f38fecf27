// The search on a whole instance: round after round of random districts, which are annealed side by side.
#pragma once

#include "local_search/annealing.hpp"

namespace weber::location {

/// Spends the budget's phase, and returns the best solution that it met. With few centers, several copies
/// are annealed apart.
[[nodiscard]] Solution anneal_districts(const Instance& instance, const Solution& start, Generator& generator,
                                        Budget& budget);
/// The same for a solution that is good already, which only ever gets better. It makes at least one round.
[[nodiscard]] Solution refine(const Instance& instance, const Solution& start, Generator& generator,
                              Budget& budget);
/// The generalized assignment problem: the centers, which must be at facilities, stay where they are.
[[nodiscard]] Solution anneal_assignment(const Instance& instance, Solution solution, Generator& generator,
                                         Budget& budget);
/// Spends the phase on closing centers, and stops once there are only `fewest`.
[[nodiscard]] Solution minimize_count(const Instance& instance, const Solution& start, std::size_t fewest,
                                      Generator& generator, Budget& budget);

/// Ends once the solution is feasible.
[[nodiscard]] Solution repair(const Instance& instance, const Solution& start, Generator& generator,
                              Budget& budget);

}  // namespace weber::location
