#pragma once

#include <armadillo>
#include <cstddef>
#include <memory>
#include <span>
#include <string>

namespace weber {

/// The Minkowski gauge rho_F of a compact convex set F with the origin in its interior.
/// Implement this to solve under a gauge of your own. Several threads call it at once.
class GaugeFunction {
 public:
  virtual ~GaugeFunction() = default;

  [[nodiscard]] virtual double value(std::span<const double> x) const = 0;
  /// Writes any subgradient at x, and zero at the origin.
  virtual void subgradient(std::span<const double> x, std::span<double> out) const = 0;
  /// Writes the Euclidean projection of y onto the polar set of F.
  virtual void project_onto_polar(std::span<const double> y, std::span<double> out) const = 0;

  [[nodiscard]] virtual std::string name() const { return "custom"; }
  /// The dimension that F lives in, or 0 when the gauge is defined in all of them.
  [[nodiscard]] virtual std::size_t dimension() const { return 0; }
};

/// A gauge as a value: cheap to copy, and never empty.
class Gauge {
 public:
  /// Solvers pick their tuned paths by kind; `other` goes through GaugeFunction alone.
  enum class Kind { l2, l1, linf, other };

  static Gauge l2();
  static Gauge l1();
  static Gauge linf();
  /// The lp norm, for 1 <= p <= infinity.
  static Gauge lp(double p);
  /// F = {x : (x - center)' inverse(shape) (x - center) <= 1}. An empty center is the origin.
  static Gauge ellipsoid(const arma::mat& shape, const arma::vec& center = {});
  /// F = the convex hull of the rows of `vertices`.
  static Gauge polytope(const arma::mat& vertices);

  explicit Gauge(std::shared_ptr<const GaugeFunction> function);

  [[nodiscard]] double operator()(const arma::vec& x) const;
  [[nodiscard]] const GaugeFunction& function() const { return *function_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::string name() const { return function_->name(); }

 private:
  Gauge(std::shared_ptr<const GaugeFunction> function, Kind kind);

  std::shared_ptr<const GaugeFunction> function_;
  Kind kind_;
};

}  // namespace weber
