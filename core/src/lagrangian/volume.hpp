#pragma once

#include "lagrangian/dual_method.hpp"

namespace weber::location {

/// The volume algorithm (Barahona and Anbil, 2000). It follows a running mean of the subgradients. The same
/// mean of the choices estimates the linear program's solution.
class VolumeAlgorithm final : public DualMethod {
 public:
  VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales, DualWarmStart start);

 private:
  void take_steps(const Round& round, Budget& budget) override;
  /// Adds the last evaluation to the means. Returns whether its subgradient agrees with the direction.
  bool update_means();

  std::size_t evaluations_ = 0;
  std::size_t failures_ = 0;
};

}  // namespace weber::location
