// The checker's geometry. Nothing in this folder may include the prover's code: a fault that the two share
// would pass unseen.
#pragma once

#include <optional>
#include <vector>

#include "weber/problem.hpp"

namespace weber::checker {

using Vector = std::vector<double>;

/// Each computed term is raised by this share of the sizes that went into it.
inline constexpr double allowance = 2e-11;

/// low <= x < high
struct Cell {
  Vector low;
  Vector high;

  [[nodiscard]] double middle(std::size_t j) const { return low[j] / 2 + high[j] / 2; }
  [[nodiscard]] double half(std::size_t j) const { return std::max(high[j] - middle(j), middle(j) - low[j]); }
};

/// A center in this cell pays this much, or is paid if it is negative.
struct Toll {
  Cell cell;
  double amount;
};

/// Whether the toll's cell holds all of `cell`, or else some of it.
[[nodiscard]] bool covers(const Toll& toll, const Cell& cell, bool all);
[[nodiscard]] double least_toll(const Cell& cell, const std::vector<Toll>& tolls);
/// The longest axis, at its middle or at the nearest border of a toll.
[[nodiscard]] std::optional<std::pair<std::size_t, double>> where_to_cut(const Cell& cell,
                                                                         const std::vector<Toll>& tolls);

/// base + <slope, y>, at x = middle + half * y for y in [-1, 1]^n.
struct Plane {
  double base = 0;
  Vector slope;

  [[nodiscard]] double spread() const;
};

/// A row of the problem as a position: on the globe, a unit vector.
[[nodiscard]] Vector position(const Problem& problem, const arma::vec& row);

/// Where a center's gain must be checked. Under an lp norm, a free center may as well lie in the points'
/// bounding box. One that `roams` gains nothing beyond their reach and the tolls' cells.
[[nodiscard]] Cell domain_of(const Problem& problem, const std::vector<Vector>& points, const Vector& prices,
                             const std::vector<Toll>& tolls, bool roams);
[[nodiscard]] bool misses_sphere(const Cell& cell);
/// middle + half * y, which on the globe is then moved onto the sphere.
[[nodiscard]] Vector point_in(const Problem& problem, const Cell& cell, const Vector& y);

/// From a point to a center, rounded down.
[[nodiscard]] double distance_between(const Problem& problem, const Vector& point, const Vector& center);
/// Writes a plane that is at most the distance from `point`, all over the cell, and touches it at z.
void below_distance(const Problem& problem, const Vector& point, const Cell& cell, const Vector& z,
                    Plane& out);

/// For each edge or surface of the sets that z lies beyond: a plane that is at least 0 within the sets.
[[nodiscard]] std::vector<Plane> cuts_at(const Problem& problem, const std::vector<ConvexSet>& sets,
                                         const Cell& cell, const Vector& z);

/// A number a with rho(v) >= a max |v_j|.
[[nodiscard]] double flatness(const Problem& problem);
/// The p of a built-in lp norm.
[[nodiscard]] std::optional<double> exponent(const Problem& problem);

/// An upper bound on the least of the overestimators, where no cut is negative. `y` gets the place of that
/// maximum.
[[nodiscard]] double highest_point(const std::vector<Plane>& overestimators, const std::vector<Plane>& cuts,
                                   Vector& y);

}  // namespace weber::checker
