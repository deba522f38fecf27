#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "weber/options.hpp"

namespace weber {

/// All that tells the methods of the DCA family apart: which lambda to try next, if any.
/// One policy lasts for one stage.
class StepPolicy {
 public:
  StepPolicy(Method method, const DcaOptions& options)
      : method_(method), options_(options), lambda_(options.lambda_start) {}

  /// The self-adaptive trial step of Algorithm 3, or 0 for a plain DCA step.
  double next_trial() {
    if (method_ == Method::dca || (method_ != Method::bdca && skips())) return 0;
    trial_ = accepted_in_a_row_ >= 2 ? options_.gamma * lambda_ : lambda_;
    return trial_;
  }

  /// Takes the lambda at which the line search ended.
  void record(double lambda) {
    accepted_in_a_row_ = std::abs(lambda - trial_) < same_lambda ? accepted_in_a_row_ + 1 : 0;
    lambda_ = lambda;
  }

 private:
  /// The authors' scripts count a trial as accepted when the search moved it by less than this. That is what
  /// lets a collapsed lambda grow back.
  static constexpr double same_lambda = 1e-6;

  /// The paper's pseudocode leaves this rule out; it is that of the authors' scripts.
  bool skips() {
    if (lambda_ < options_.lambda_final) {
      lambda_ = options_.gamma * options_.lambda_final;
      skips_left_ = method_ == Method::bdca_skip ? options_.lambda_skip + 1 : double_pause();
    }
    if (skips_left_ == 0) return false;
    --skips_left_;
    return true;
  }

  /// Exponential backoff: each failed search of a stage doubles the pause.
  std::size_t double_pause() { return pause_ = std::max<std::size_t>(2 * pause_, 1); }

  Method method_;
  const DcaOptions& options_;
  double lambda_;
  double trial_ = 0;
  std::size_t accepted_in_a_row_ = 0;
  std::size_t skips_left_ = 0;
  std::size_t pause_ = 0;
};

}  // namespace weber
