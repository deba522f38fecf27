// What is reported about a solution beside its cost.
#pragma once

#include "weber/planning/answer.hpp"

namespace weber::planning {

/// Sets the clusters, without their names, the parts of the cost, and what is unserved.
void sum_up(const Problem& problem, Answer& answer);
void name_centers(const Subject& subject, Answer& answer);
/// Without `distances`, for three round ones about the mean.
[[nodiscard]] std::vector<Share> shares_within(const Problem& problem, const Answer& answer,
                                               std::vector<double> distances);
[[nodiscard]] std::optional<double> fixed_only_cost(const Problem& problem, const Answer& answer);

}  // namespace weber::planning
