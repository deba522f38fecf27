#pragma once

#include "weber/proof.hpp"

namespace weber::column_generation {

/// Whether the problem is that of one free center under l2, which is convex and smooth.
[[nodiscard]] bool is_single_center(const Problem& problem);

/// One tangent of the cost, at the optimum, bounds it in any dimension.
[[nodiscard]] Proof bound_single_center(const Problem& problem, const arma::mat& centers,
                                        bool keep_certificate);

}  // namespace weber::column_generation
