#pragma once

#include "location/instance.hpp"

namespace weber::location {

/// What a violation costs. The least penalty is above the cost of any sensible solution, so penalties only
/// rank the infeasible ones. They grow with the violation, which leads the search back.
class Penalties {
 public:
  Penalties(const Instance& instance, const Solution& solution);

  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double of_load(const Facility& facility, double load) const {
    const double violation = instance_->violation(facility, load);
    return violation > 0 ? load_step_ + load_unit_ * std::min(per_load_ * violation, steepest) : 0;
  }
  /// The cost of a pair, with any penalty for one that is not allowed.
  [[nodiscard]] double cost(Index i, const Facility& facility, double distance) const {
    const double plain = instance_->priced_cost(i, facility, distance);
    if (instance_->allows(i, facility, distance)) return plain;
    const double excess = std::max(distance - instance_->max_distances[i], 0.0);
    return point_weights_[i] * (plain + least_ * (1 + std::min(per_length_ * excess, steepest)));
  }

  /// Makes the penalties on loads a mere price: this much for a violation of one mean load.
  void soften(double price) { std::tie(load_step_, load_unit_) = std::pair{0.0, price / slope}; }

  [[nodiscard]] ConstSpan point_weights() const { return point_weights_; }
  /// For a point that keeps being left too far from its center. Returns the factor.
  double raise_weight(Index i) {
    point_weights_[i] += 1;
    return point_weights_[i] / (point_weights_[i] - 1);
  }

 private:
  static constexpr double slope = 20;
  static constexpr double steepest = 1e9;

  const Instance* instance_;
  double least_ = 0;
  double load_step_;
  double load_unit_;
  double per_load_;
  double per_length_ = 0;
  std::vector<double> point_weights_;
};

}  // namespace weber::location
