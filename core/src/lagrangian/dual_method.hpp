// The search for the prices of the highest bound.
#pragma once

#include "lagrangian/relaxation.hpp"

namespace weber::location {

struct DualWarmStart {
  std::vector<double> prices;
  std::vector<double> direction{};  ///< These four are the volume algorithm's.
  double step_size = 0.1;
  double bound = 0;
  std::size_t known_counts = 0;     ///< The count constraints that these prices have met.
  std::vector<double> fractions{};  ///< These two are those of the primal-dual method.
  double primal_weight = 0.04;
};

/// It works in rounds. In each, a price may rise only so far, which keeps the relaxation's lists short.
class DualMethod {
 public:
  virtual ~DualMethod() = default;

  /// `cost` is that of a solution, and a bound of `cutoff` ends the round. Returns the bound of the best
  /// prices, or nothing if the budget ran out before there was any.
  std::optional<double> run_round(const Restrictions& restrictions, double cost, double cutoff,
                                  std::size_t steps, Budget& budget);

  /// As evaluated thoroughly at the best prices, and under the restrictions of the last round.
  [[nodiscard]] const Relaxation& relaxation() const { return *relaxation_; }
  [[nodiscard]] bool is_at_trust_region() const { return is_at_trust_region_; }
  [[nodiscard]] const DualWarmStart& state() const { return state_; }
  /// How far each facility is open in the linear program's solution, roughly.
  [[nodiscard]] const std::vector<double>& fractions() const { return fractions_; }
  /// About what those fractions cost, which the bound cannot pass. Infinite if the method cannot tell.
  [[nodiscard]] double fractional_cost() const { return fractional_cost_; }
  /// About where the last round's bound would go in a child, or with no branching here, if the method can
  /// tell.
  [[nodiscard]] virtual std::optional<double> estimate_bound(const Branching& branching, bool yes,
                                                             Budget& budget) const = 0;
  struct FractionalPair {
    Index point;
    Index facility;
    double fraction;
  };
  /// How far the points are served by each facility in that solution, where limits on loads split them.
  [[nodiscard]] virtual std::vector<FractionalPair> pair_fractions() const { return {}; }

 protected:
  /// `scales` tell how large a change of each price matters. A price of scale 0 stays.
  DualMethod(const Instance& instance, const std::vector<double>& scales, DualWarmStart start);

  struct Round {
    const Restrictions& restrictions;
    const std::vector<double>& highest;  ///< Of each price.
    double cost;
    double cutoff;
    std::size_t steps;
  };
  /// A round without the thorough evaluation. Returns false if the budget ran out before its first step.
  bool climb(const Restrictions& restrictions, double cost, double cutoff, std::size_t steps, Budget& budget);
  /// May replace the prices before a round.
  virtual void choose_start(const Restrictions& /*restrictions*/, double /*cutoff*/, Budget& /*budget*/) {}
  /// Leaves the best prices in `state_`.
  virtual void take_steps(const Round& round, Budget& budget) = 0;

  const Instance& instance_;
  std::vector<double> scales_;
  DualWarmStart state_;
  std::unique_ptr<Relaxation> relaxation_;
  std::vector<double> fractions_;
  double fractional_cost_ = HUGE_VAL;

 private:
  bool is_at_trust_region_ = false;
};

/// The primal-dual method where each point goes to its cheapest center, and otherwise the volume algorithm.
[[nodiscard]] std::unique_ptr<DualMethod> make_dual_method(const Instance& instance,
                                                           const Restrictions& restrictions,
                                                           const std::vector<double>& scales,
                                                           DualWarmStart start);

struct FirstPrices {
  std::vector<double> prices;
  std::vector<double> scales;
};
/// Each lies between a point's costs at its two cheapest of these facilities.
[[nodiscard]] FirstPrices first_prices(const Instance& instance, Indices open);

}  // namespace weber::location
