// What counting alone shows about a problem with terms.
#pragma once

#include "solver/model.hpp"
#include "weber/certificate.hpp"

namespace weber::location {

/// Throws Infeasible, with the numbers, if the limits plainly cannot be kept.
void refuse_infeasible(const Problem& problem, const Model& model, std::size_t threads);
/// Throws Infeasible for a search whose best solution has this breach.
[[noreturn]] void refuse_closest(const Problem& problem, const Model& model, const std::string& breach,
                                 bool is_proven);

/// Points out of all fixed centers' reach, of which no two can share a center within this radius: a greedy
/// packing. It needs a symmetric distance, and finds none otherwise.
[[nodiscard]] std::vector<std::size_t> points_apart(const Problem& problem, const Model& model,
                                                    double radius);

/// The centers that the total load needs, or points that are far apart.
[[nodiscard]] Certificate::Count fewest_centers(const Problem& problem, const Model& model);
/// The model for a bound on the solutions with at most `most` centers, beside any dummy.
[[nodiscard]] Model relaxed_model(const Problem& problem, std::size_t most);

}  // namespace weber::location
