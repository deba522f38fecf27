// The Gauge value, and the paper's three norms.
#include "weber/gauge.hpp"

#include <algorithm>
#include <utility>

#include "base/matrices.hpp"
#include "base/require.hpp"

namespace weber {
namespace {

class L2Norm final : public GaugeFunction {
 public:
  [[nodiscard]] double value(ConstSpan x) const override { return length(x); }

  void subgradient(ConstSpan x, Span out) const override {
    const double size = length(x);
    for (std::size_t j = 0; j < x.size(); ++j) out[j] = size > 0 ? x[j] / size : 0;
  }

  void project_onto_polar(ConstSpan y, Span out) const override {
    const double size = std::max(length(y), 1.0);
    for (std::size_t j = 0; j < y.size(); ++j) out[j] = y[j] / size;
  }

  [[nodiscard]] std::string name() const override { return "l2"; }
};

class L1Norm final : public GaugeFunction {
 public:
  [[nodiscard]] double value(ConstSpan x) const override {
    double sum = 0;
    for (const double coordinate : x) sum += std::abs(coordinate);
    return sum;
  }

  void subgradient(ConstSpan x, Span out) const override { std::ranges::transform(x, out.begin(), sign); }

  void project_onto_polar(ConstSpan y, Span out) const override {
    for (std::size_t j = 0; j < y.size(); ++j) out[j] = std::clamp(y[j], -1.0, 1.0);
  }

  [[nodiscard]] std::string name() const override { return "l1"; }
};

class LinfNorm final : public GaugeFunction {
 public:
  [[nodiscard]] double value(ConstSpan x) const override { return std::abs(x[first_largest(x)]); }

  void subgradient(ConstSpan x, Span out) const override {
    const std::size_t top = first_largest(x);
    for (std::size_t j = 0; j < x.size(); ++j) out[j] = j == top ? sign(x[j]) : 0;
  }

  /// Onto the l1 ball, by Michelot's iteration on the depth below the top at which coordinates are cut off.
  void project_onto_polar(ConstSpan y, Span out) const override {
    const double top = value(y);
    double depth = std::min(top, 1.0);
    const auto excess = [&](double coordinate) {
      return std::max((std::abs(coordinate) - top) + depth, 0.0);
    };
    for (std::size_t round = 0; round < y.size(); ++round) {
      double surplus = -1;
      double count = 0;
      for (const double coordinate : y) {
        surplus += excess(coordinate);
        count += excess(coordinate) > 0 ? 1 : 0;
      }
      if (surplus <= 1e-15) break;
      depth -= surplus / count;
    }
    for (std::size_t j = 0; j < y.size(); ++j) out[j] = std::copysign(excess(y[j]), y[j]);
  }

  [[nodiscard]] std::string name() const override { return "linf"; }

 private:
  static std::size_t first_largest(ConstSpan x) {
    return std::ranges::max_element(x, {}, [](double coordinate) { return std::abs(coordinate); }) -
           x.begin();
  }
};

}  // namespace

Gauge::Gauge(std::shared_ptr<const GaugeFunction> function, Kind kind)
    : function_(std::move(function)), kind_(kind) {
  require(function_ != nullptr, "a gauge needs a function, but got a null pointer");
}

Gauge::Gauge(std::shared_ptr<const GaugeFunction> function) : Gauge(std::move(function), Kind::other) {}

Gauge Gauge::l2() {
  return {std::make_shared<L2Norm>(), Kind::l2};
}

Gauge Gauge::l1() {
  return {std::make_shared<L1Norm>(), Kind::l1};
}

Gauge Gauge::linf() {
  return {std::make_shared<LinfNorm>(), Kind::linf};
}

double Gauge::operator()(const arma::vec& x) const {
  const std::size_t dimension = function_->dimension();
  require(!x.empty() && (dimension == 0 || dimension == x.n_elem),
          "the {} gauge cannot measure a vector of dimension {}", name(), x.n_elem);
  return function_->value(view(x));
}

}  // namespace weber
