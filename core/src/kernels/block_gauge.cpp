#include "kernels/block_gauge.hpp"

#include <algorithm>

#include "weber/gauge.hpp"

namespace weber {
namespace {

class PointwiseGauge final : public BlockGauge {
 public:
  explicit PointwiseGauge(const GaugeFunction& gauge) : gauge_(gauge) {}

  void values(const PointBlock& points, ConstSpan x, double direction, double* out) const override {
    for (std::size_t i = 0; i < points.size(); ++i) out[i] = gauge_.value(offset(points, i, x, direction));
  }

  double cost(const PointBlock& points, ConstSpan x, Span subgradient) const override {
    thread_local std::vector<double> slope;
    slope.resize(x.size());
    std::ranges::fill(subgradient, 0.0);
    double total = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const ConstSpan v = offset(points, i, x, 1);
      gauge_.subgradient(v, slope);
      total += points.weight(i) * dot(slope, v);  // A gauge is homogeneous, so this is its value.
      add_scaled(subgradient, points.weight(i), slope);
    }
    return total;
  }

  [[nodiscard]] double effort() const override { return 20; }

 private:
  static ConstSpan offset(const PointBlock& points, std::size_t i, ConstSpan x, double direction) {
    thread_local std::vector<double> v;
    v.resize(x.size());
    for (std::size_t j = 0; j < x.size(); ++j) v[j] = direction * (x[j] - points.coordinate(i, j));
    return v;
  }

  const GaugeFunction& gauge_;
};

}  // namespace

std::unique_ptr<BlockGauge> make_block_gauge(const GaugeFunction& gauge) {
  if (const auto* shaped = dynamic_cast<const HasShape*>(&gauge)) return make_block_gauge(shaped->shape());
  return std::make_unique<PointwiseGauge>(gauge);
}

}  // namespace weber
