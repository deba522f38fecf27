#include <algorithm>

#include "base/matrices.hpp"
#include "base/require.hpp"
#include "gauges/principal_axes.hpp"
#include "gauges/shape.hpp"
#include "weber/gauge.hpp"

namespace weber {
namespace {

/// rho(x) = sqrt(x' M x) + <b, x>. Its polar is the ellipsoid b + {u : u' inverse(M) u <= 1}.
/// M is held by its eigenvectors, the axes, and its eigenvalues.
class EllipsoidGauge final : public GaugeFunction, public HasShape {
 public:
  EllipsoidGauge(PrincipalAxes m, std::vector<double> b)
      : drift_(std::move(b)), eigenvalues_(std::move(m.values)), axes_(std::move(m.axes)) {
    require(eigenvalues_.front() > 0, "the ellipsoid is too thin to be a gauge");
  }

  [[nodiscard]] double value(ConstSpan x) const override {
    double square = 0;
    for (std::size_t j = 0; j < x.size(); ++j) square += eigenvalues_[j] * std::pow(dot(axes_[j], x), 2);
    return std::max(std::sqrt(square) + dot(drift_, x), 0.0);
  }

  void subgradient(ConstSpan x, Span out) const override {
    std::ranges::fill(out, 0.0);
    for (std::size_t j = 0; j < x.size(); ++j) add_scaled(out, eigenvalues_[j] * dot(axes_[j], x), axes_[j]);
    const double square = dot(out, x);
    if (square <= 0) return;
    scale(out, 1 / std::sqrt(square));
    add_scaled(out, 1, drift_);
  }

  /// Along axis j the projection is u_j e_j / (e_j + t), for the t >= 0 that puts it on the boundary.
  void project_onto_polar(ConstSpan y, Span out) const override {
    thread_local std::vector<double> u;
    u.resize(y.size());
    double reach = 0;
    for (std::size_t j = 0; j < y.size(); ++j) {
      u[j] = 0;
      for (std::size_t c = 0; c < y.size(); ++c) u[j] += axes_[j][c] * (y[c] - drift_[c]);
      reach += eigenvalues_[j] * u[j] * u[j];
    }
    double t =
        std::max(std::sqrt(reach) - eigenvalues_.back(), 0.0);  // A lower bound, and close for a far y.
    for (int round = 0; round < 100; ++round) {
      double level = 0;
      double slope = 0;
      for (std::size_t j = 0; j < u.size(); ++j) {
        const double inverse = 1 / (eigenvalues_[j] + t);
        const double term = eigenvalues_[j] * std::pow(u[j] * inverse, 2);
        level += term;
        slope += term * inverse;
      }
      if (level <= 1 + 4e-15) break;
      t += level * (std::sqrt(level) - 1) / slope;  // Newton on 1 / sqrt(level), which is nearly linear.
    }
    assign(out, drift_);
    for (std::size_t j = 0; j < u.size(); ++j) {
      add_scaled(out, u[j] * eigenvalues_[j] / (eigenvalues_[j] + t), axes_[j]);
    }
  }

  [[nodiscard]] std::string name() const override { return "ellipsoid"; }
  [[nodiscard]] std::size_t dimension() const override { return drift_.size(); }

  [[nodiscard]] GaugeShape shape() const override {
    Rows root = axes_;
    for (std::size_t j = 0; j < root.size(); ++j) scale(root[j], std::sqrt(eigenvalues_[j]));
    return EllipsoidShape{root, drift_};
  }

 private:
  std::vector<double> drift_;
  std::vector<double> eigenvalues_;
  Rows axes_;
};

}  // namespace

Gauge Gauge::ellipsoid(const arma::mat& shape, const arma::vec& center) {
  require(!shape.empty() && shape.is_square(), "an ellipsoid's shape must be a square matrix, not {} x {}",
          shape.n_rows, shape.n_cols);
  require(center.empty() || center.n_elem == shape.n_rows,
          "the ellipsoid's center has dimension {}, but its shape has dimension {}", center.n_elem,
          shape.n_rows);
  require(shape.is_finite() && center.is_finite(), "an ellipsoid's shape and center must be finite");
  require(shape.is_symmetric(1e-12), "an ellipsoid's shape must be symmetric");
  const auto [values, axes] = principal_axes(arma::symmatu(shape));
  require(values.front() > 0 && std::isfinite(1 / values.front()),
          "an ellipsoid's shape must be positive definite");

  // Plain loops, because a BLAS product's last bits depend on the processor.
  const std::size_t n = shape.n_rows;
  std::vector<double> drift(n);  // -inverse(shape) center / room
  double room = 1;
  for (std::size_t j = 0; j < n && !center.empty(); ++j) {
    const double along = dot(axes[j], view(center));
    add_scaled(drift, -along / values[j], axes[j]);
    room -= along * along / values[j];
  }
  require(room > 1e-12, "the ellipsoid is not a gauge: the origin must lie in its interior");
  scale(drift, 1 / room);
  Rows m(n, n);  // inverse(shape) / room + drift drift'
  for (std::size_t row = 0; row < n; ++row) {
    add_scaled(m[row], drift[row], drift);
    for (std::size_t j = 0; j < n; ++j) add_scaled(m[row], axes[j][row] / (values[j] * room), axes[j]);
  }
  return Gauge{std::make_shared<EllipsoidGauge>(principal_axes(arma::symmatu(to_matrix(m))), drift)};
}

}  // namespace weber
