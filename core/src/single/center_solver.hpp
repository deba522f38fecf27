#pragma once

#include <vector>

#include "single/clipping.hpp"
#include "single/median.hpp"
#include "single/region.hpp"
#include "single/shor.hpp"
#include "single/weiszfeld.hpp"

namespace weber {

/// The single-center problem, for every gauge and region. Each thread needs its own.
class CenterSolver {
 public:
  /// A tolerance at or below this asks for the optimum, to rounding.
  static constexpr double exact = 1e-12;

  struct Outcome {
    double cost;  ///< At the new center: an estimate while it is not settled.
    bool moved;
    bool settled;   ///< Another call on the same points would gain nothing.
    double passes;  ///< Over the points: a measure of the work done.
  };

  explicit CenterSolver(const Space& space);

  /// Moves x, which lies in the region, unless that would save less than `tolerance` times the cost.
  /// Where steps are cheap it takes only one, since the caller's points are likely to change anyway.
  Outcome improve(const PointBlock& points, const Region& region, Span x, double tolerance);

 private:
  Outcome improve_directly(const PointBlock& points, const Region& region, Span x, double tolerance);
  Outcome improve_clipped(const PointBlock& points, const Region& region, Span x, double tolerance);

  // Each of these moves trial_, and returns the cost there.
  double solve_by_weiszfeld(const PointBlock& points);
  double solve_by_subgradients(const PointBlock& points, const Region& region, double tolerance);
  void snap_to_point(const PointBlock& points, const Region& region, double& cost);

  double cost_at(const PointBlock& points, ConstSpan x);

  const Space& space_;
  bool euclidean_;
  Weiszfeld weiszfeld_;
  Median median_;
  ClippedCluster clipped_;
  ShorMinimizer minimizer_;
  double passes_ = 0;
  std::vector<double> trial_;
  std::vector<double> slope_;
  std::vector<double> normal_;
  std::vector<double> distances_;
};

}  // namespace weber
