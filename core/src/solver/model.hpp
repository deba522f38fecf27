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
  Model(const Problem& problem, CoordinateDistances::Use use);

  /// The fixed and the constrained centers. Those that are free have no position yet.
  [[nodiscard]] Solution required_centers() const;
  /// Centers at these positions, or at the sites that are nearest to them, without labels.
  [[nodiscard]] Solution solution_near(const arma::mat& centers) const;
  [[nodiscard]] Solution from_user(const weber::Solution& solution) const;
  /// The fixed and the constrained centers keep their numbers.
  [[nodiscard]] weber::Solution to_user(const Solution& solution) const;

  /// Both are null where the distances come from a table.
  std::shared_ptr<const Space> space;
  std::shared_ptr<const CoordinateDistances> source;
  Instance instance;
  double length_unit;  ///< A length of 1, and a cost of 1, in the user's units.
  double cost_unit;

 private:
  const Problem& problem_;
  std::vector<Index> fixed_;  ///< The number in the problem of each fixed facility.
};

}  // namespace weber::location
