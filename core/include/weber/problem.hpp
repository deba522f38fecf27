#pragma once

#include <armadillo>
#include <cstddef>
#include <optional>
#include <vector>

#include "weber/gauge.hpp"
#include "weber/sets.hpp"

namespace weber {

/// The mean radius of the Earth, which geographic problems treat as a sphere.
inline constexpr double earth_radius_km = 6371.0088;

/// Place k centers x_l to minimise f_F = sum_i w_i min_l rho_F(x_l - a_i).
///
/// Every matrix holds one point or center per row, as in the paper. Centers count from 0 here and from 1
/// in messages. Bad input throws std::invalid_argument, so a Problem that exists is valid.
class Problem {
 public:
  static constexpr std::size_t max_points = 1'000'000'000;
  static constexpr std::size_t max_dimension = 100'000;
  static constexpr std::size_t max_centers = 100'000;
  /// Squared distances of larger coordinates would overflow.
  static constexpr double max_magnitude = 1e100;

  Problem(arma::mat points, std::size_t k, Gauge gauge = Gauge::l2());
  /// Rows of (latitude, longitude) in degrees, with great-circle distances in kilometres.
  static Problem geographic(arma::mat points, std::size_t k);

  /// One weight per point: finite, none negative, not all zero.
  Problem& set_weights(arma::vec weights);
  /// Keeps a center inside one more set. Refuses a set that leaves the center nowhere to be.
  Problem& constrain(std::size_t center, ConvexSet set);
  /// Makes a center an existing facility, which no solver moves.
  Problem& fix(std::size_t center, arma::vec position);

  [[nodiscard]] const arma::mat& points() const { return points_; }
  /// All ones unless set.
  [[nodiscard]] const arma::vec& weights() const { return weights_; }
  [[nodiscard]] std::size_t size() const { return points_.n_rows; }
  [[nodiscard]] std::size_t dimension() const { return points_.n_cols; }
  [[nodiscard]] std::size_t k() const { return sets_.size(); }
  /// Has no meaning in a geographic problem.
  [[nodiscard]] const Gauge& gauge() const { return gauge_; }
  [[nodiscard]] bool is_geographic() const { return geographic_; }
  [[nodiscard]] bool is_constrained() const;
  [[nodiscard]] const std::vector<ConvexSet>& sets(std::size_t center) const { return sets_.at(center); }
  [[nodiscard]] const std::optional<arma::vec>& fixed(std::size_t center) const { return fixed_.at(center); }

  /// Throws unless `centers` is k finite rows of the problem's dimension. `what` names them in the message.
  void check_centers(const arma::mat& centers, const char* what = "centers") const;

 private:
  void check_index(std::size_t center) const;
  void check_room(std::size_t center, const std::vector<ConvexSet>& sets,
                  const std::optional<arma::vec>& position) const;

  arma::mat points_;
  arma::vec weights_;
  Gauge gauge_;
  bool geographic_ = false;
  std::vector<std::vector<ConvexSet>> sets_;
  std::vector<std::optional<arma::vec>> fixed_;
};

}  // namespace weber
