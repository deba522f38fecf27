#pragma once

#include <memory>

#include "base/norm.hpp"
#include "base/point_block.hpp"
#include "base/vectors.hpp"
#include "gauges/shape.hpp"

namespace weber {

class GaugeFunction;

/// Every sum over the points that the DCA family needs. Under the three norms, no call allocates.
/// rho_mu(v) = max over p in polar F of <v, p> - mu |p|^2 / 2 is Nesterov's smoothing of the gauge.
class DataTerm {
 public:
  virtual ~DataTerm() = default;

  /// Row l: sum_i w_i (P((x_l - a_i) / mu; polar F) - [l is not a_i's nearest] subgradient rho(x_l - a_i)).
  /// This is grad G_mu - Y without the terms of size 1 / mu, which cancel.
  virtual void gradient(const Rows& centers, double mu, Rows& out) = 0;
  /// Whether the center served no point in the last `gradient`, under a gauge that may then let it drift for
  /// ever. The paper's three norms do not.
  [[nodiscard]] virtual bool is_stray(std::size_t /*center*/) const { return false; }
  /// f_F = sum_i w_i min_l rho(x_l - a_i)
  virtual double cost(const Rows& centers) = 0;
  /// f_mu = G_mu - H_mu = f_F + sum_i w_i sum_l (rho_mu - rho)(x_l - a_i)
  virtual double smoothed_cost(const Rows& centers, double mu) = 0;
  /// sum_l min_i rho_mu(x_l - a_i)
  virtual double released_cost(const Rows& centers, double mu) = 0;
};

/// On the best vector target of this processor.
std::unique_ptr<DataTerm> make_data_term(Norm norm, PointBlock points, std::size_t k);
std::unique_ptr<DataTerm> make_data_term(const GaugeShape& shape, PointBlock points, std::size_t k);
/// Vectorised if the gauge has a shape, and one pair of point and center at a time otherwise.
std::unique_ptr<DataTerm> make_data_term(const GaugeFunction& gauge, PointBlock points, std::size_t k);

}  // namespace weber
