#pragma once

#include "lagrangian/dual_method.hpp"

namespace weber::location {

/// The volume algorithm (Barahona and Anbil, 2000). It follows a running mean of the subgradients. The same
/// mean of the choices estimates the linear program's solution.
class VolumeAlgorithm final : public DualMethod {
 public:
  VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales, DualWarmStart start);

  [[nodiscard]] std::optional<double> estimate_bound(const Branching& branching, bool yes,
                                                     Budget& budget) const override;
  [[nodiscard]] std::vector<FractionalPair> pair_fractions() const override;

 private:
  void choose_start(const Restrictions& restrictions, double cutoff, Budget& budget) override;
  void take_steps(const Round& round, Budget& budget) override;
  /// Adds the last evaluation to the means.
  void update_means();
  void update_pairs(double weight);

  Restrictions restrictions_;  ///< These three are of the last round.
  double cost_ = 0;
  double cutoff_ = 0;
  /// For each point, the facilities that have served it, with their fractions over `pair_scale_`.
  std::vector<std::vector<std::pair<Index, double>>> served_by_;
  double pair_scale_ = 1;
  std::size_t evaluations_ = 0;
  std::size_t failures_ = 0;
};

}  // namespace weber::location
