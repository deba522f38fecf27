#pragma once

#include "plan/task.hpp"

namespace weber::plan {

/// What breaking a limit costs. The least fine is above the cost of any sensible plan, so fines only rank the
/// plans that are no answer yet. They grow with the breach, which shows the way out.
class Fines {
 public:
  Fines(const Task& task, const Plan& plan);

  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double of_load(const Lot& lot, double load) const {
    const double misfit = task_->misfit(lot, load);
    return misfit > 0 ? load_step_ + load_unit_ * std::min(per_load_ * misfit, steepest) : 0;
  }
  /// What a point costs at this distance from its center.
  [[nodiscard]] double cost(Index i, double distance) const {
    const double plain = task_->weights[i] * distance;
    if (task_->reaches.empty() || distance <= task_->reaches[i]) return plain;
    return strictness_[i] *
           (plain + least_ * (1 + std::min(per_length_ * (distance - task_->reaches[i]), steepest)));
  }

  /// Makes the fines on loads a mere price: this much for a misfit of one mean load.
  void soften(double price) {
    load_step_ = 0;
    load_unit_ = price / slope;
  }

  [[nodiscard]] double strictness(Index i) const { return strictness_[i]; }
  /// Raises the fines of a point that keeps being left out of reach. Returns the factor.
  double tighten(Index i) {
    strictness_[i] += 1;
    return strictness_[i] / (strictness_[i] - 1);
  }

 private:
  static constexpr double slope = 20;
  static constexpr double steepest = 1e9;

  const Task* task_;
  double least_ = 0;
  double load_step_;
  double load_unit_;
  double per_load_;
  double per_length_ = 0;
  std::vector<double> strictness_;
};

}  // namespace weber::plan
