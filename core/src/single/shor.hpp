#pragma once

#include <functional>
#include <vector>

#include "base/vectors.hpp"

namespace weber {

/// Shor's r-algorithm: subgradient descent in a space that is stretched, at each step, along the difference
/// of the last two subgradients. It converges linearly in practice, kinks or not, and needs nothing but
/// subgradients. Each step takes O(n^2) beside the evaluations.
class ShorMinimizer {
 public:
  /// Returns the value at its first argument, and writes a subgradient to its second.
  using Function = std::function<double(ConstSpan, Span)>;

  struct Settings {
    double first_step;  ///< A guess at the distance to the minimum.
    double tolerance;   ///< Stop when steps change the value by less than this share of it.
    double enough = 0;  ///< Stop at a value this low.
  };

  explicit ShorMinimizer(std::size_t n);

  /// Replaces x by the best point found, and returns its value.
  double minimize(const Function& function, Span x, const Settings& settings);
  /// Restarts until that gains nothing, which guards against a space that has degenerated too early.
  double minimize_fully(const Function& function, Span x, Settings settings);

 private:
  bool set_direction();
  void stretch();

  std::size_t n_;
  Rows basis_;  ///< Row j is the j-th axis of the stretched space. Allocated on first use.
  std::vector<double> point_;
  std::vector<double> slope_;
  std::vector<double> last_slope_;  ///< In the stretched space.
  std::vector<double> along_;
  std::vector<double> direction_;
};

}  // namespace weber
