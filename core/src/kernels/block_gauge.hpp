#pragma once

#include <memory>

#include "base/point_block.hpp"
#include "gauges/shape.hpp"

namespace weber {

class GaugeFunction;

/// A gauge between one position and a block of points. Several threads may call it at once.
class BlockGauge {
 public:
  virtual ~BlockGauge() = default;

  /// rho(direction * (x - a_i)), for a direction of 1 or -1. `out` has the block's padded size.
  virtual void values(const PointBlock& points, ConstSpan x, double direction, double* out) const = 0;
  /// As Metric::cost.
  virtual double cost(const PointBlock& points, ConstSpan x, Span subgradient) const = 0;
  /// As Metric::effort.
  [[nodiscard]] virtual double effort() const = 0;
};

/// Vectorised.
std::unique_ptr<BlockGauge> make_block_gauge(const GaugeShape& shape);
/// Vectorised if the gauge has a shape, and one point at a time otherwise.
std::unique_ptr<BlockGauge> make_block_gauge(const GaugeFunction& gauge);

}  // namespace weber
