// How near each method comes to the optimum, and how soon.
#pragma once

#include <vector>

#include "weber/results/study.hpp"

namespace weber::results {

/// A proven optimum is known to this share, so smaller differences say nothing.
inline constexpr double gap_resolution = 1e-6;

struct Score {
  double best_gap;  ///< NaN if every run failed or broke a constraint.
  double mean_gap;  ///< NaN if any did.
  double seconds;   ///< The mean time that a run took to reach its final cost.
};

/// The cost that a problem's gaps refer to: its proven optimum, or else the best that is known.
class Reference {
 public:
  explicit Reference(const Instance& instance);

  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] bool is_proven() const { return is_proven_; }
  [[nodiscard]] Score score(const Configuration& configuration) const;
  /// When the run first came within this gap, or infinity.
  [[nodiscard]] double seconds_to(double target, const Run& run) const;

 private:
  [[nodiscard]] bool counts(const Run& run) const { return !run.failed() && run.max_violation <= allowed_; }

  double allowed_;
  double cost_;
  bool is_proven_;
};

/// The gaps from 100% down to 0.001%, five to a decade.
[[nodiscard]] std::vector<double> target_gaps();
/// The time to each target in each run, sorted: the runtime distribution of COCO (Hansen et al., 2021).
[[nodiscard]] std::vector<double> times_to_targets(const Contender& contender);

}  // namespace weber::results
