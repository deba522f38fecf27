// First centers, without labels.
#pragma once

#include "base/generator.hpp"
#include "plan/task.hpp"

namespace weber::plan {

/// Centers at these positions, or at the free sites nearest to them.
[[nodiscard]] Plan start_from(const Problem& problem, const Task& task, const arma::mat& centers);
/// As many centers as seem worth their cost, or as the limits need. The points come in random order, and one
/// opens a center with a chance that grows with its cost (Meyerson, 2001).
[[nodiscard]] Plan start_online(const Problem& problem, const Task& task, Generator& generator);

/// A whole solution as a plan.
[[nodiscard]] Plan plan_of(const Problem& problem, const Task& task, const Solution& solution);

/// Gives each point that breaks a limit a center of its own, as far as there may be more. Not for sites.
void open_for_misfits(const Task& task, Plan& plan);

}  // namespace weber::plan
