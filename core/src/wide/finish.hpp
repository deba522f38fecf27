#pragma once

#include "base/budget.hpp"
#include "weber/solution.hpp"
#include "wide/clusters.hpp"

namespace weber {

/// What the search in single precision leaves.
struct RoughSolution {
  arma::mat centers;
  arma::uvec labels;
  /// The centers that single precision may have left short of their best place.
  std::vector<bool> doubtful;
  double cost;  ///< In working units.
};

[[nodiscard]] RoughSolution rough_solution(const Problem& problem, const FloatPoints& points,
                                           const Clusters& clusters);

/// Cooper's alternation in double precision, for the doubtful centers and those whose points then change. It
/// holds one cluster for each thread, and no copy of the data. Fills in the centers and their exact
/// clustering.
[[nodiscard]] Solution finish(const Problem& problem, const Space& space, RoughSolution rough,
                              Budget& budget);

}  // namespace weber
