#pragma once

#include <memory>

#include "base/norm.hpp"
#include "base/point_block.hpp"

namespace weber {

class GaugeFunction;

/// A point that is nearer to another center than to its own.
struct Transfer {
  Index point;
  Index to;
};

/// Whose points two centers may compete for.
struct Contact {
  Index center;
  bool may_take;  ///< That center may take points from this one.
  bool may_lose;  ///< That center may lose points to this one.
};

/// The sums of one Weiszfeld step, beside the gradient. Points at the center itself are left out of both.
struct Pull {
  double cost = 0;
  double stiffness = 0;  ///< sum w / d
  double weight_at_center = 0;
  std::size_t nearest = 0;
};

/// Distances rho(center - point), a block of points at a time. Several threads may call it at once.
/// Output arrays have the block's padded size.
class Metric {
 public:
  /// Points nearer than this count as lying at the center. Coordinates are scaled to about 1.
  static constexpr double touching = 1e-14;

  virtual ~Metric() = default;

  virtual void distances(const PointBlock& points, ConstSpan center, double* out) const = 0;
  /// Each point's nearest candidate, the first of them on a tie, and its distance.
  virtual void nearest(const PointBlock& points, const Rows& centers, Indices candidates, Index* labels,
                       double* out) const = 0;
  /// Appends the points that a rival is strictly nearer to than `own`. Returns the reach of the others.
  virtual double find_transfers(const PointBlock& points, const Rows& centers, Index own, Indices rivals,
                                std::vector<Transfer>& out) const = 0;

  /// A cluster's reach is the longest round trip from its center to one of its points. By the triangle
  /// inequality, only a center within that reach can take a point from it.
  [[nodiscard]] virtual double round_trip(ConstSpan a, ConstSpan b) const = 0;
  /// Appends the contacts of center `own`. `centers` holds each center's reach in place of a weight.
  virtual void find_contacts(const PointBlock& centers, ConstSpan position, Index own,
                             std::vector<Contact>& out) const = 0;

  /// The weighted sum of distances to x, and a subgradient of it.
  virtual double cost(const PointBlock& points, ConstSpan x, Span subgradient) const = 0;
  /// For l2 and the sphere only.
  virtual Pull pull(const PointBlock& points, ConstSpan x, Span gradient) const = 0;

  /// The time of one distance, in units of that under a vectorised norm.
  [[nodiscard]] virtual double effort() const = 0;
};

std::unique_ptr<Metric> make_metric(Norm norm, std::size_t dimension);
/// Angles between unit vectors in three dimensions.
std::unique_ptr<Metric> make_sphere_metric();
std::unique_ptr<Metric> make_metric(const GaugeFunction& gauge);

}  // namespace weber
