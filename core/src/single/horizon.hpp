// A far point makes a cost so large that rounding hides what the other points gain from a move.
//
// So the point is pulled in along the ray from its center, to a horizon. That takes a constant off the cost
// and keeps the subgradients at the center. By the triangle inequality, a move gains at least as much on the
// true points as on the pulled ones, so both have the same optimum once the center stays put.
#pragma once

#include "geometry/space.hpp"

namespace weber {

/// Over 100 times the distance within which most of the weight lies, or the nearest point that is not at
/// the center. `distances` are those of the points from their center.
double horizon_of(const PointBlock& points, ConstSpan distances);

/// Puts point i on the horizon, if its distance from the center is beyond that.
void pull_in(PointBlock& points, std::size_t i, ConstSpan center, double distance, double horizon);

/// One cluster as its center sees it.
class NearView {
 public:
  /// With `may_shift`, coordinates in which the center is itself far out count from the center.
  void look(const Space& space, const PointBlock& points, ConstSpan center, bool may_shift);

  [[nodiscard]] const PointBlock& points() const { return points_; }
  /// Add it to a position in the view to get the true one.
  [[nodiscard]] ConstSpan shift() const { return shift_; }
  [[nodiscard]] Span center() { return center_; }

 private:
  PointBlock points_;
  std::vector<double> shift_;
  std::vector<double> center_;
  std::vector<double> distances_;
};

}  // namespace weber
