// The objective, computed apart from any solver: use it to score centers from anywhere.
#pragma once

#include <armadillo>

#include "weber/problem.hpp"

namespace weber {

/// The paper's natural clustering: each point goes to its nearest center, the first of them on a tie.
struct Clustering {
  arma::uvec labels;
  arma::vec distances;  ///< Unweighted.
  double cost = 0;      ///< f_F
};

[[nodiscard]] Clustering cluster(const Problem& problem, const arma::mat& centers);
[[nodiscard]] double cost(const Problem& problem, const arma::mat& centers);
/// The largest distance (Euclidean, or kilometres) from a center to one of its sets or its fixed position.
[[nodiscard]] double max_violation(const Problem& problem, const arma::mat& centers);

}  // namespace weber
