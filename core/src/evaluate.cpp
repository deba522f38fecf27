#include "weber/evaluate.hpp"

#include "geometry/labelling.hpp"

namespace weber {

Clustering cluster(const Problem& problem, const arma::mat& centers) {
  problem.check_centers(centers);
  return label_points(problem, Space(problem), centers, 1);
}

double cost(const Problem& problem, const arma::mat& centers) {
  return cluster(problem, centers).cost;
}

}  // namespace weber
