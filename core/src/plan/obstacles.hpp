// Plain reasons why a problem has no solution.
#pragma once

#include "plan/task.hpp"

namespace weber::plan {

/// Throws Infeasible, with the numbers, if counting alone shows that the limits cannot be kept.
void refuse_impossible(const Problem& problem, const Task& task, std::size_t threads);

/// How many centers it takes to hold the total load. More than k if those are too few.
[[nodiscard]] std::size_t centers_for_load(const Problem& problem);
/// Points out of all fixed centers' reach, of which no two can share a center. It needs a symmetric distance,
/// and finds none otherwise.
[[nodiscard]] std::vector<std::size_t> points_apart(const Problem& problem, const Task& task);

}  // namespace weber::plan
