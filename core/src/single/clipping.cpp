#include "single/clipping.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace weber {

double clipping_radius(const PointBlock& points, ConstSpan distances) {
  std::map<int, double> weights;  // By the distance's power of two, which spares sorting the points.
  double outside = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (distances[i] == 0) continue;
    weights[std::ilogb(distances[i])] += points.weight(i);
    outside += points.weight(i);
  }
  const double half = points.total_weight() / 2;
  for (const auto& [power, weight] : weights) {
    if (outside -= weight; outside < half) return std::ldexp(1.0, power + 8);
  }
  return HUGE_VAL;
}

void clip(PointBlock& points, std::size_t i, ConstSpan center, double distance, double radius) {
  if (distance <= radius) return;
  for (std::size_t j = 0; j < center.size(); ++j)
    points.set_coordinate(i, j, center[j] + (points.coordinate(i, j) - center[j]) * (radius / distance));
}

void ClippedCluster::reset(const Space& space, const PointBlock& points, ConstSpan center, bool may_shift) {
  points_ = points;
  distances_.resize(points.padded_size());
  space.metric().distances(points, center, distances_.data());
  const double radius = clipping_radius(points, distances_);
  center_.assign(center.begin(), center.end());
  shift_.assign(center.size(), 0);
  for (std::size_t j = 0; may_shift && j < center.size(); ++j) {
    if (std::abs(center[j]) < 4 * radius) continue;  // Beyond that, the subtraction is exact.
    std::swap(shift_[j], center_[j]);
    for (std::size_t i = 0; i < points.size(); ++i)
      points_.set_coordinate(i, j, points.coordinate(i, j) - shift_[j]);
  }
  for (std::size_t i = 0; i < points.size(); ++i) clip(points_, i, center_, distances_[i], radius);
}

}  // namespace weber
