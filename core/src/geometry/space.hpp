#pragma once

#include "base/cell.hpp"
#include "kernels/metric.hpp"
#include "weber/problem.hpp"

namespace weber {

/// The coordinates that `search` and the evaluation work in, with the metric there.
///
/// Flat data is moved near the origin and scaled to an extent of about 1, so that no tolerance depends on the
/// user's units. Both steps are exact: a center on a data point comes back as that very point.
/// Far points, such as the 1e30 that stands for a missing value, do not count for the scale.
/// Geographic data goes onto the unit sphere.
class Space {
 public:
  explicit Space(const Problem& problem);

  [[nodiscard]] const Metric& metric() const { return *metric_; }
  [[nodiscard]] bool is_sphere() const { return sphere_; }
  /// Empty for the sphere, and for gauges without vector kernels.
  [[nodiscard]] const std::optional<Norm>& norm() const { return norm_; }
  [[nodiscard]] std::size_t dimension() const { return sphere_ ? 3 : origin_.n_elem; }
  /// A working length of 1 in the user's units.
  [[nodiscard]] double unit() const { return unit_; }
  /// The longest side of the data's bounding box, in working units; with far points, about that of the
  /// others.
  [[nodiscard]] double extent() const { return extent_; }
  /// Some points of positive weight lie thousands of extents from the others.
  [[nodiscard]] bool has_far_points() const { return has_far_points_; }
  /// How finely the user's coordinates can place a center within the extent, in working units.
  [[nodiscard]] double resolution() const { return resolution_; }
  /// An upper bound on the gauge of a vector of Euclidean length 1.
  [[nodiscard]] double steepness() const { return steepness_; }

  /// The distance from each point, and the padding.
  void measure(const PointBlock& points, ConstSpan center, AlignedVector& out) const {
    out.resize(points.padded_size());
    metric_->distances(points, center, out.data());
  }
  /// In the units of Budget.
  [[nodiscard]] double work_of_distances(std::size_t points, std::size_t centers) const {
    const std::size_t tiles = (points + PointBlock::tile - 1) / PointBlock::tile;
    return 30 + 0.35 * metric_->effort() * static_cast<double>(tiles * centers * (dimension() + 1));
  }
  /// Of one step of a single-center solver.
  [[nodiscard]] double work_of_pass(std::size_t points) const {
    return 30 + work_of_distances(points, sphere_ ? 16 : 6);
  }

  void to_working(const arma::mat& user, std::size_t row, Span out) const;
  [[nodiscard]] Rows to_working(const arma::mat& user) const;
  /// The chosen rows, with weight 1.
  [[nodiscard]] PointBlock to_working(const arma::mat& user, Indices rows) const;
  /// The same, into a block of their size.
  void to_working(const arma::mat& user, Indices rows, PointBlock& points) const;
  /// For flat spaces.
  [[nodiscard]] ConvexSet to_working(const ConvexSet& set) const;
  [[nodiscard]] arma::mat to_user(const Rows& working) const;

 private:
  void fit_flat(const Problem& problem);
  void fit_sphere(const arma::mat& points);

  bool sphere_;
  bool has_far_points_ = false;
  std::optional<Norm> norm_;
  arma::vec origin_;
  double unit_ = 1;
  double extent_ = 1;
  double resolution_ = 1e-15;
  double steepness_ = 1;
  std::unique_ptr<Metric> metric_;
};

/// One row of positions in the user's coordinates, but on the globe as a unit vector.
[[nodiscard]] Place place_of(const Problem& problem, const arma::mat& rows, std::size_t row);

inline Place place_in(const PointBlock& block, std::size_t i) {
  Place place(block.dimension());
  block.read(i, view(place));
  return place;
}

}  // namespace weber
