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

  [[nodiscard]] std::size_t dummies() const { return instance.has_dummy() ? 1 : 0; }
  /// What `weber::Solution::cost` is for a solution of this score, unless the objective is minimax.
  [[nodiscard]] double objective(const Score& score) const {
    return (instance.serves_most ? score.unserved : score.cost) * cost_unit;
  }
  /// The fixed and the constrained centers, and any dummy. Those that are free have no position yet.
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
  /// In the instance's unit.
  [[nodiscard]] double cost_of(double amount) const;
  void set_facilities();
  void set_limits_on_pairs();
  /// Makes the unserved weight the objective. The search keeps the other costs, for ties.
  void put_coverage_first();
  /// For each facility, with the suppliers' own distances.
  [[nodiscard]] double inbound_cost(Index facility) const;

  const Problem& problem_;
  bool searches_;
  std::vector<Index> fixed_;  ///< The number in the problem of each fixed facility.
};

}  // namespace weber::location
