// The convex sets that constrain a center. Constructors throw std::invalid_argument on a bad set.
#pragma once

#include <armadillo>
#include <cstddef>
#include <span>
#include <string>
#include <variant>

namespace weber {

/// The Euclidean ball. In a geographic problem: (latitude, longitude), and a radius in kilometres.
class Ball {
 public:
  Ball(arma::vec center, double radius);

  [[nodiscard]] const arma::vec& center() const { return center_; }
  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] std::size_t dimension() const { return center_.n_elem; }
  void project(std::span<const double> x, std::span<double> out) const;

 private:
  arma::vec center_;
  double radius_;
};

/// {x : min <= x <= max}. A bound may be infinite.
class Box {
 public:
  Box(arma::vec min, arma::vec max);

  [[nodiscard]] const arma::vec& min() const { return min_; }
  [[nodiscard]] const arma::vec& max() const { return max_; }
  [[nodiscard]] std::size_t dimension() const { return min_.n_elem; }
  void project(std::span<const double> x, std::span<double> out) const;

 private:
  arma::vec min_;
  arma::vec max_;
};

/// {x : normal . x <= offset}
class Halfspace {
 public:
  Halfspace(arma::vec normal, double offset);

  [[nodiscard]] const arma::vec& normal() const { return normal_; }
  [[nodiscard]] double offset() const { return offset_; }
  [[nodiscard]] std::size_t dimension() const { return normal_.n_elem; }
  void project(std::span<const double> x, std::span<double> out) const;

 private:
  arma::vec normal_;
  double offset_;
};

/// A convex polygon in the plane, one vertex a row, in either direction, closed or open.
class Polygon {
 public:
  explicit Polygon(const arma::mat& vertices);

  /// Counter-clockwise, each vertex once.
  [[nodiscard]] const arma::mat& vertices() const { return vertices_; }
  [[nodiscard]] std::size_t dimension() const { return vertices_.n_cols; }
  void project(std::span<const double> x, std::span<double> out) const;
  /// The same polygon in the coordinates (x - origin) / unit, for a positive unit.
  [[nodiscard]] Polygon rescaled(const arma::vec& origin, double unit) const;

 private:
  arma::mat vertices_;
};

using ConvexSet = std::variant<Ball, Box, Halfspace, Polygon>;

[[nodiscard]] std::size_t dimension(const ConvexSet& set);
/// Writes the point of the set that is nearest to x. `out` may be `x`.
void project(const ConvexSet& set, std::span<const double> x, std::span<double> out);
[[nodiscard]] arma::vec project(const ConvexSet& set, const arma::vec& x);
/// For messages: "ball of radius 7 around (30, 40)".
[[nodiscard]] std::string describe(const ConvexSet& set);

}  // namespace weber
