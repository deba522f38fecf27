#include <algorithm>
#include <cmath>
#include <limits>

#include "base/require.hpp"
#include "base/vectors.hpp"
#include "gauges/shape.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

/// Scaled by the largest coordinate, so that no power overflows.
double p_norm(ConstSpan x, double p) {
  double top = 0;
  for (const double coordinate : x) top = std::max(top, std::abs(coordinate));
  if (top == 0) return 0;
  double sum = 0;
  for (const double coordinate : x) {
    const double size = std::abs(coordinate);
    sum += size == top ? 1 : std::pow(size / top, p);
  }
  return top * std::pow(sum, 1 / p);
}

class LpNorm final : public GaugeFunction, public HasShape {
 public:
  explicit LpNorm(double p) : p_(p), q_(p / (p - 1)) {}

  [[nodiscard]] double value(ConstSpan x) const override { return p_norm(x, p_); }

  void subgradient(ConstSpan x, Span out) const override {
    const double size = value(x);
    for (std::size_t j = 0; j < x.size(); ++j) {
      out[j] = x[j] == 0 ? 0 : std::copysign(std::pow(std::abs(x[j]) / size, p_ - 1), x[j]);
    }
  }

  /// Onto the lq ball. The projection solves z_j + t z_j^(q-1) = |y_j| for the t at which sum z_j^q = 1.
  /// Newton's method finds t, inside a bracket that bisection falls back on.
  void project_onto_polar(ConstSpan y, Span out) const override {
    if (p_norm(y, q_) <= 1) return assign(out, y);
    double low = 0;
    double high = value(y);  // t = |y - z|_p
    double t = high;
    for (int round = 0; round < 200; ++round) {
      double sum = 0;
      double slope = 0;
      for (std::size_t j = 0; j < y.size(); ++j) {
        const double z = shrink(std::abs(y[j]), t);
        out[j] = std::copysign(z, y[j]);
        if (z == 0) continue;
        const double power = std::pow(z, q_ - 1);
        sum += power * z;
        slope -= q_ * power * power * z / (z + t * (q_ - 1) * power);
      }
      (sum > 1 ? low : high) = t;
      if (std::abs(sum - 1) < 1e-15 * q_ || high - low <= 1e-15 * high) break;
      const double newton = t - sum * std::log(sum) / slope;
      t = newton > low && newton < high ? newton : (low + high) / 2;
    }
  }

  [[nodiscard]] std::string name() const override { return fmt::format("l{}", p_); }
  [[nodiscard]] GaugeShape shape() const override { return LpShape{p_}; }

 private:
  /// The root of z + t z^(q-1) = y. The left side is convex in log z, so Newton steps from above stay above.
  [[nodiscard]] double shrink(double y, double t) const {
    double z = std::min(y, std::pow(y / t, 1 / (q_ - 1)));
    for (int round = 0; round < 100 && z > 0; ++round) {
      const double term = t * std::pow(z, q_ - 1);
      const double step = (z + term - y) / (z + (q_ - 1) * term);
      if (!(step > 1e-16)) break;
      z *= std::exp(-step);
    }
    return z;
  }

  double p_;
  double q_;
};

}  // namespace

Gauge Gauge::lp(double p) {
  require(p >= 1, "lp = {} is not a gauge: p must be at least 1", p);
  if (p == 1) return l1();
  if (p == 2) return l2();
  if (p > 1 / std::numeric_limits<double>::epsilon()) return linf();
  return Gauge{std::make_shared<LpNorm>(p)};
}

}  // namespace weber
