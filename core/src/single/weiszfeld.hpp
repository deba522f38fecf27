#pragma once

#include <vector>

#include "geometry/space.hpp"

namespace weber {

/// Steps towards the l2 median of a cluster, in flat space or on the sphere.
///
/// Weiszfeld's step minimises a quadratic that lies above the cost. Here the nearest point keeps its exact
/// term w |x - a|. So the step is defined on a data point, and lands on one exactly when that is the optimum.
class Weiszfeld {
 public:
  struct Step {
    double cost;   ///< Before the step.
    double gain;   ///< What the step is expected to save.
    double slope;  ///< The length of the shortest subgradient: 0 at the optimum.
  };

  explicit Weiszfeld(const Space& space);

  Step propose(const PointBlock& points, ConstSpan x);
  /// Takes the step that was proposed last. It never raises the cost.
  void take(Span x) const;

 private:
  const Metric& metric_;
  bool sphere_;
  double relaxation_;
  bool lands_on_point_ = false;
  std::vector<double> gradient_;
  std::vector<double> nearest_;
  std::vector<double> offset_;
  std::vector<double> step_;
};

}  // namespace weber
