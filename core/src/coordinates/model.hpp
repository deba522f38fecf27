#pragma once

#include "coordinates/coordinate_distances.hpp"
#include "location/instance.hpp"
#include "weber/solution.hpp"

namespace weber::location {

/// A problem with terms as an Instance, and its solutions in both forms.
class Model {
 public:
  /// For a search, the limits are as loose as `audit` allows. For a bound, they are loosened beyond all
  /// rounding, and costs are in the user's unit.
  Model(const Problem& problem, const Space& space, CoordinateDistances::Use use);

  /// The fixed and the constrained centers. Those that are free have no position yet.
  [[nodiscard]] Solution required_centers() const;
  /// Centers at these positions, or at the sites that are nearest to them, without labels.
  [[nodiscard]] Solution solution_near(const arma::mat& centers) const;
  [[nodiscard]] Solution from_user(const weber::Solution& solution) const;
  /// The fixed and the constrained centers keep their numbers.
  [[nodiscard]] weber::Solution to_user(const Solution& solution) const;

  std::shared_ptr<const CoordinateDistances> source;
  Instance instance;
  double cost_unit;  ///< A cost of 1 in the user's unit.

 private:
  const Problem& problem_;
  std::vector<Index> fixed_;  ///< The number in the problem of each fixed facility.
};

}  // namespace weber::location
