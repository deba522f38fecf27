#include "checker/cells.hpp"

#include <numbers>
#include <numeric>

#include "gauges/shape.hpp"

namespace weber::checker {
namespace {

/// The angle is convex in the chord, and the chord in x. On the sphere, <z, x - z> = -|x - z|^2 / 2.
void below_angle(const Vector& point, const Cell& cell, const Vector& z, Plane& out) {
  double reach = 0;
  for (std::size_t j = 0; j < 3; ++j) reach += std::pow(std::abs(cell.middle(j) - z[j]) + cell.half(j), 2);
  const double chord = std::hypot(z[0] - point[0], z[1] - point[1], z[2] - point[2]);
  const double touched = std::min(chord, std::sqrt(4 - std::clamp(reach, 1e-12, 1.0)));
  const double steep = 2 / std::sqrt((2 - touched) * (2 + touched));
  const double angle = 2 * std::asin(touched / 2) + steep * (chord - touched);
  const double radial = steep * chord / 2;
  out.base = angle - radial * reach / 2 - 2e-15 * steep -
             allowance * (angle + radial * reach + 2 * steep * std::sqrt(reach));
  for (std::size_t j = 0; j < 3; ++j) {
    const double slope = (chord > 1e-100 ? steep * (z[j] - point[j]) / chord : 0) - radial * z[j];
    out.base += slope * (cell.middle(j) - z[j]);
    out.slope[j] = slope * cell.half(j);
  }
}

/// offset - <normal, x - anchor>, if that is negative at z.
void add_cut(const arma::vec& normal, const arma::vec& anchor, double offset, const Cell& cell,
             const Vector& z, std::vector<Plane>& cuts) {
  if (!(arma::dot(normal, arma::vec(z) - anchor) > offset)) return;
  Plane& cut = cuts.emplace_back(Plane{offset, z});
  double size = std::abs(offset);
  for (std::size_t j = 0; j < z.size(); ++j) {
    cut.base -= normal[j] * (cell.middle(j) - anchor[j]);
    cut.slope[j] = -normal[j] * cell.half(j);
    size += std::abs(normal[j] * (cell.middle(j) - anchor[j])) + std::abs(cut.slope[j]);
  }
  cut.base += static_cast<double>(z.size() + 4) * arma::datum::eps * size;
}

}  // namespace

double Plane::spread() const {
  double sum = 0;
  for (const double component : slope) sum += std::abs(component);
  return sum;
}

Vector position(const Problem& problem, const arma::vec& row) {
  if (!problem.is_geographic()) return {row.begin(), row.end()};
  const double latitude = row[0] * (std::numbers::pi / 180);
  const double longitude = (row[1] >= 180 ? row[1] - 360 : row[1]) * (std::numbers::pi / 180);
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

Cell domain_of(const Problem& problem, const std::vector<Vector>& points, const Vector& prices,
               const std::vector<Toll>& tolls, bool roams) {
  if (problem.is_geographic()) return {Vector(3, -2), Vector(3, 2)};
  const double least_slope = flatness(problem);
  Cell cell{Vector(problem.dimension(), HUGE_VAL), Vector(problem.dimension(), -HUGE_VAL)};
  for (std::size_t j = 0; j < problem.dimension(); ++j) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (problem.weights()[i] == 0) continue;
      const double reach = roams ? 1.01 * prices[i] / problem.weights()[i] / least_slope : 0;
      cell.low[j] = std::min(cell.low[j], points[i][j] - reach);
      cell.high[j] = std::max(cell.high[j], points[i][j] + reach);
    }
    for (std::size_t t = 0; roams && t < tolls.size(); ++t) {
      cell.low[j] = std::min(cell.low[j], tolls[t].cell.low[j]);
      cell.high[j] = std::max(cell.high[j], tolls[t].cell.high[j]);
    }
    if (roams) cell.low[j] = std::nextafter(cell.low[j], -HUGE_VAL);
    cell.high[j] = std::nextafter(cell.high[j], HUGE_VAL);
  }
  return cell;
}

bool misses_sphere(const Cell& cell) {
  double nearest = 0;
  double farthest = 0;
  for (std::size_t j = 0; j < 3; ++j) {
    nearest += std::pow(std::max({cell.low[j], -cell.high[j], 0.0}), 2);
    farthest += std::pow(std::max(-cell.low[j], cell.high[j]), 2);
  }
  return nearest > 1 + 1e-14 || farthest < 1 - 1e-14;
}

Vector point_in(const Problem& problem, const Cell& cell, const Vector& y) {
  Vector z(y.size());
  for (std::size_t j = 0; j < z.size(); ++j) z[j] = cell.middle(j) + cell.half(j) * y[j];
  if (!problem.is_geographic()) return z;
  if (std::hypot(z[0], z[1], z[2]) < 1e-9) z[0] = 1;
  const double length = std::hypot(z[0], z[1], z[2]);
  for (double& coordinate : z) coordinate /= length;
  return z;
}

double distance_between(const Problem& problem, const Vector& point, const Vector& center) {
  Vector offset = center;
  for (std::size_t j = 0; j < offset.size(); ++j) offset[j] -= point[j];
  if (!problem.is_geographic()) return problem.gauge().function().value(offset) * (1 - allowance);
  const double across = std::hypot(center[0] + point[0], center[1] + point[1], center[2] + point[2]);
  const double angle = 2 * std::atan2(std::hypot(offset[0], offset[1], offset[2]), across);
  return problem.radius() * std::max(angle * (1 - allowance) - 2e-15, 0.0);
}

void below_distance(const Problem& problem, const Vector& point, const Cell& cell, const Vector& z,
                    Plane& out) {
  const std::size_t n = z.size();
  out.slope.resize(n);
  if (problem.is_geographic()) {
    below_angle(point, cell, z, out);
    out.base *= problem.radius();
    for (double& component : out.slope) component *= problem.radius();
    return;
  }
  // rho(x - a) >= <g, x - a> for any subgradient g. One that rounding has made too long is shortened.
  thread_local Vector offset;
  offset.resize(n);
  for (std::size_t j = 0; j < n; ++j) offset[j] = z[j] - point[j];
  problem.gauge().function().subgradient(offset, out.slope);
  const double claimed = std::inner_product(offset.begin(), offset.end(), out.slope.begin(), 0.0);
  const double factor =
      claimed > 1e-145 ? std::min(problem.gauge().function().value(offset) / claimed, 1.0) : 0;
  out.base = 0;
  for (std::size_t j = 0; j < n; ++j) {
    const double g = factor > 0 ? factor * out.slope[j] : 0;
    const double term = g * (cell.middle(j) - point[j]);
    out.slope[j] = g * cell.half(j);
    out.base += term - allowance * (std::abs(term) + std::abs(out.slope[j]));
  }
}

std::vector<Plane> cuts_at(const Problem& problem, const std::vector<ConvexSet>& sets, const Cell& cell,
                           const Vector& z) {
  std::vector<Plane> cuts;
  const arma::vec origin(z.size(), arma::fill::zeros);
  for (const ConvexSet& set : sets) {
    if (const auto* ball = std::get_if<Ball>(&set); ball != nullptr && problem.is_geographic()) {
      if (distance_between(problem, position(problem, ball->center()), z) <= ball->radius()) continue;
      Plane cut;
      below_distance(problem, position(problem, ball->center()), cell, z, cut);
      cut.base = ball->radius() * (1 + allowance) - cut.base;
      for (double& component : cut.slope) component = -component;
      cuts.push_back(cut);
    } else if (ball != nullptr) {
      add_cut(arma::normalise(arma::vec(z) - ball->center()), ball->center(), ball->radius(), cell, z, cuts);
    } else if (const auto* halfspace = std::get_if<Halfspace>(&set)) {
      add_cut(halfspace->normal(), origin, halfspace->offset(), cell, z, cuts);
    } else if (const auto* box = std::get_if<Box>(&set)) {
      for (std::size_t j = 0; j < z.size(); ++j) {
        arma::vec axis = origin;
        axis[j] = 1;
        if (z[j] > box->max()[j]) add_cut(axis, axis * box->max()[j], 0, cell, z, cuts);
        if (z[j] < box->min()[j]) add_cut(-axis, axis * box->min()[j], 0, cell, z, cuts);
      }
    } else {
      const arma::mat& vertices = std::get<Polygon>(set).vertices();
      for (std::size_t v = 0; v < vertices.n_rows; ++v) {
        const arma::rowvec edge = vertices.row((v + 1) % vertices.n_rows) - vertices.row(v);
        add_cut({edge[1], -edge[0]}, vertices.row(v).t(), 0, cell, z, cuts);
      }
    }
  }
  return cuts;
}

double flatness(const Problem& problem) {
  if (exponent(problem)) return 1;
  // A point p of the polar set within t / 4 of t e_j gives rho(v) >= <p, v> >= t |v_j| / 2 for the largest
  // v_j.
  double least = arma::datum::inf;
  for (std::size_t j = 0; j < 2 * problem.dimension(); ++j) {
    arma::vec axis(problem.dimension(), arma::fill::zeros);
    axis[j / 2] = j % 2 == 0 ? 1 : -1;
    arma::vec nearest = axis;
    for (axis *= problem.gauge()(axis); axis.is_finite() && !axis.is_zero(); axis /= 2) {
      problem.gauge().function().project_onto_polar({axis.memptr(), axis.size()},
                                                    {nearest.memptr(), axis.size()});
      if (arma::norm(nearest - axis, 1) <= std::abs(axis[j / 2]) / 4) break;
    }
    least = std::min(least, axis.is_finite() ? std::abs(axis[j / 2]) / 2 : 0);
  }
  return least;
}

std::optional<double> exponent(const Problem& problem) {
  if (problem.is_geographic()) return std::nullopt;
  if (problem.gauge().kind() == Gauge::Kind::l1) return 1;
  if (problem.gauge().kind() == Gauge::Kind::l2) return 2;
  if (problem.gauge().kind() == Gauge::Kind::linf) return arma::datum::inf;
  const auto* shaped = dynamic_cast<const HasShape*>(&problem.gauge().function());
  if (shaped == nullptr || !std::holds_alternative<LpShape>(shaped->shape())) return std::nullopt;
  return std::get<LpShape>(shaped->shape()).p;
}

}  // namespace weber::checker
