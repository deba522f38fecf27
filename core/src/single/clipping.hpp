// A far point makes a cost so large that rounding hides what the other points gain from a move.
//
// So its distance is clipped: it is moved towards its center, along the ray between them. That takes a
// constant off the cost and keeps the subgradients at the center. By the triangle inequality, a move gains at
// least as much on the true points as on the clipped ones, so both have the same optimum once the center
// stays put.
#pragma once

#include "geometry/space.hpp"

namespace weber {

/// Over 100 times the distance within which most of the weight lies, or the nearest point that is not at the
/// center. `distances` are those of the points from their center.
double clipping_radius(const PointBlock& points, ConstSpan distances);

/// Moves point i in to this radius, if its distance from the center is beyond that.
void clip(PointBlock& points, std::size_t i, ConstSpan center, double distance, double radius);

/// One cluster, with its far points clipped.
class ClippedCluster {
 public:
  /// With `may_shift`, coordinates in which the center is itself far out count from the center.
  void reset(const Space& space, const PointBlock& points, ConstSpan center, bool may_shift);

  [[nodiscard]] const PointBlock& points() const { return points_; }
  /// Add it to a position among these points to get the true one.
  [[nodiscard]] ConstSpan shift() const { return shift_; }
  [[nodiscard]] Span center() { return center_; }

 private:
  PointBlock points_;
  std::vector<double> shift_;
  std::vector<double> center_;
  std::vector<double> distances_;
};

}  // namespace weber
