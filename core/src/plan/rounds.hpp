// The search on a whole task: round after round of random districts, which run side by side.
#pragma once

#include "plan/anneal.hpp"

namespace weber::plan {

/// Spends the budget's phase, and returns the best plan that it met. With few centers, several plans are
/// annealed apart.
[[nodiscard]] Plan explore(const Task& task, const Plan& start, Generator& generator, Budget& budget);
/// The same for a plan that is good already, which only ever gets better. It makes at least one round.
[[nodiscard]] Plan refine(const Task& task, const Plan& start, Generator& generator, Budget& budget);
/// Spends the phase on doing with fewer centers, and stops at `enough`.
[[nodiscard]] Plan reduce(const Task& task, const Plan& start, std::size_t enough, Generator& generator,
                          Budget& budget);

}  // namespace weber::plan
