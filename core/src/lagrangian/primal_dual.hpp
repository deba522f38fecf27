#pragma once

#include "lagrangian/dual_method.hpp"
#include "lagrangian/saddle_point.hpp"

namespace weber::location {

/// Without limits on loads the relaxation is a small saddle point problem, which can be solved to many
/// digits.
class PrimalDualMethod final : public DualMethod {
 public:
  PrimalDualMethod(const Instance& instance, const std::vector<double>& scales, DualWarmStart start)
      : DualMethod(instance, scales, std::move(start)) {}

  [[nodiscard]] std::optional<double> estimate_bound(const Branching& branching, bool yes,
                                                     Budget& budget) const override;

 private:
  void take_steps(const Round& round, Budget& budget) override;
  [[nodiscard]] SaddlePoint::Count on_columns(const CountConstraint& constraint) const;

  std::vector<Status> statuses_;  ///< These three are of the last round.
  std::unique_ptr<SortedPairs> pairs_;
  std::unique_ptr<SaddlePoint> saddle_;
};

}  // namespace weber::location
