#include <algorithm>
#include <complex>
#include <limits>
#include <numbers>

#include "base/require.hpp"
#include "base/vectors.hpp"
#include "weber/sets.hpp"

namespace weber {
namespace {

using Planar = std::complex<double>;

Planar vertex_at(const arma::mat& vertices, std::size_t row) {
  return {vertices.at(row, 0), vertices.at(row, 1)};
}

double cross(Planar a, Planar b) {
  return a.real() * b.imag() - a.imag() * b.real();
}

double inner(Planar a, Planar b) {
  return a.real() * b.real() + a.imag() * b.imag();
}

/// The rows that differ from the one after them, which drops repeats and a closing vertex.
std::vector<arma::uword> distinct_corners(const arma::mat& vertices) {
  std::vector<arma::uword> rows;
  for (std::size_t v = 0; v < vertices.n_rows; ++v) {
    if (vertex_at(vertices, v) != vertex_at(vertices, (v + 1) % vertices.n_rows)) rows.push_back(v);
  }
  return rows;
}

}  // namespace

Polygon::Polygon(const arma::mat& vertices) {
  require(vertices.n_cols == 2, "a polygon's vertices must have 2 coordinates each, not {}", vertices.n_cols);
  require(vertices.is_finite(), "a polygon's vertices must be finite");
  std::vector<arma::uword> rows = distinct_corners(vertices);
  const std::size_t count = rows.size();
  require(count >= 3, "a polygon needs at least 3 different vertices, but has {}", count);
  const auto corner = [&](std::size_t v) { return vertex_at(vertices, rows[v % count]); };

  double area = 0;
  for (std::size_t v = 1; v < count; ++v) area += cross(corner(v) - corner(0), corner(v + 1) - corner(0));
  require(area != 0, "the polygon is not convex, or has no area: its edges cross or lie on one line");
  if (area < 0) std::ranges::reverse(rows);

  // A convex outline only ever turns left, and by one full turn in all.
  double turned = 0;
  for (std::size_t v = 1; v <= count; ++v) {
    const Planar in = corner(v) - corner(v - 1);
    const Planar out = corner(v + 1) - corner(v);
    const double turn = std::atan2(cross(in, out), inner(in, out));
    const double rounding = 1e-12 + 1e-15 * std::abs(corner(v)) / std::min(std::abs(in), std::abs(out));
    require(turn > -rounding, "the polygon is not convex at vertex {}, ({}, {})", rows[v % count] + 1,
            corner(v).real(), corner(v).imag());
    turned += turn;
  }
  require(turned < 3 * std::numbers::pi, "the polygon is not convex: its edges cross");
  vertices_ = vertices.rows(arma::uvec(rows));
}

Polygon Polygon::rescaled(const arma::vec& origin, double unit) const {
  Polygon copy = *this;
  copy.vertices_ = (vertices_.each_row() - origin.t()) / unit;
  return copy;
}

void Polygon::project(ConstSpan x, Span out) const {
  const Planar point{x[0], x[1]};
  Planar nearest = point;
  double least = std::numeric_limits<double>::infinity();
  Planar from = vertex_at(vertices_, vertices_.n_rows - 1);
  for (std::size_t v = 0; v < vertices_.n_rows; from = vertex_at(vertices_, v++)) {
    const Planar edge = vertex_at(vertices_, v) - from;
    if (cross(edge, point - from) >= 0) continue;  // Only an edge that faces the point can hold the answer.
    const Planar foot = from + std::clamp(inner(edge, point - from) / inner(edge, edge), 0.0, 1.0) * edge;
    if (const double square = inner(point - foot, point - foot); square < least) {
      least = square;
      nearest = foot;
    }
  }
  out[0] = nearest.real();
  out[1] = nearest.imag();
}

}  // namespace weber
