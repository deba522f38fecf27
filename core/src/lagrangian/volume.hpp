#pragma once

#include "lagrangian/relaxation.hpp"

namespace weber::location {

struct DualWarmStart {
  std::vector<double> prices;
  std::vector<double> direction{};
  double step_size = 0.1;
};

/// The volume algorithm (Barahona and Anbil, 2000), which seeks the prices of the highest bound. It follows a
/// running mean of the subgradients. The same mean of the choices estimates the linear program's solution.
class VolumeAlgorithm {
 public:
  /// `scales` tell how large a change of each price matters. A price of scale 0 stays.
  VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales, DualWarmStart start);

  /// Some steps within a trust region. `cost` is that of a solution, and a bound of `cutoff` ends the round.
  /// Returns the bound of the best prices, or nothing if the budget ran out before there was any.
  std::optional<double> run_round(const Restrictions& restrictions, double cost, double cutoff,
                                  std::size_t steps, Budget& budget);

  /// As evaluated thoroughly at the best prices, and under the restrictions of the last round.
  [[nodiscard]] const Relaxation& relaxation() const { return *relaxation_; }
  [[nodiscard]] bool is_at_trust_region() const { return is_at_trust_region_; }
  [[nodiscard]] const DualWarmStart& state() const { return state_; }
  /// How far each facility is open.
  [[nodiscard]] const std::vector<double>& fractions() const { return fractions_; }

 private:
  /// Adds the last evaluation to the means. Returns whether its subgradient agrees with the direction.
  bool update_means();

  const Instance& instance_;
  std::vector<double> scales_;
  DualWarmStart state_;
  std::unique_ptr<Relaxation> relaxation_;
  std::vector<double> fractions_;
  std::size_t evaluations_ = 0;
  std::size_t failures_ = 0;
  bool is_at_trust_region_ = false;
};

struct FirstPrices {
  std::vector<double> prices;
  std::vector<double> scales;
};
/// Each lies between a point's costs at its two cheapest of these facilities.
[[nodiscard]] FirstPrices first_prices(const Instance& instance, Indices open);

}  // namespace weber::location
