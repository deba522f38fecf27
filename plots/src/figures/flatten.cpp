// From any scene to the plane: points, and the borders of sets.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "figures/scene.hpp"

namespace weber::plots {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr int circle_steps = 180;

std::string axis_name(const Scene& scene, std::size_t column) {
  const std::vector<std::string>& names = scene.labels.axis_names;
  return column < names.size() && !names[column].empty() ? names[column] : column == 0 ? "x" : "y";
}

/// Calls `place(matrix, row)` on every point, center, unused site and supplier.
template <class Place>
Flat place_all(const Scene& scene, const Place& place) {
  Flat flat;
  flat.points.reserve(scene.points.n_rows);
  for (std::size_t i = 0; i < scene.points.n_rows; ++i) flat.points.push_back(place(scene.points, i));
  for (std::size_t l = 0; l < scene.centers.n_rows; ++l) flat.centers.push_back(place(scene.centers, l));
  for (std::size_t site = 0; site < scene.unused_sites.n_rows; ++site)
    flat.unused_sites.push_back(place(scene.unused_sites, site));
  for (std::size_t s = 0; s < scene.suppliers.n_rows; ++s)
    flat.suppliers.push_back(place(scene.suppliers, s));
  return flat;
}

/// Each cluster gets a row of its own.
Flat as_strips(const Scene& scene) {
  Flat flat = place_all(scene, [&](const arma::mat& rows, std::size_t i) {
    if (&rows == &scene.unused_sites || &rows == &scene.suppliers ||
        (&rows == &scene.points && !scene.is_served(i)))
      return Point{rows(i, 0), 0.55};
    return Point{rows(i, 0), static_cast<double>(1 + (&rows == &scene.points ? scene.clusters[i] : i))};
  });
  flat.x.label = axis_name(scene, 0);
  flat.y.label = "cluster";
  for (std::size_t l = 1; l <= scene.centers.n_rows && scene.centers.n_rows <= 12; ++l) {
    flat.y.ticks.emplace_back(static_cast<double>(l), std::to_string(l));
  }
  return flat;
}

/// The map is cut at the date line, unless another meridian runs through a clearly wider empty band.
double western_edge(const arma::mat& points) {
  std::vector<double> longitudes(points.begin_col(1), points.end_col(1));
  for (double& longitude : longitudes) longitude = unwrap(longitude, -180);
  std::sort(longitudes.begin(), longitudes.end());
  double widest = longitudes.front() + 360 - longitudes.back();
  double west = longitudes.front() - widest / 2;
  widest += 20;
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (longitudes[i] - longitudes[i - 1] <= widest) continue;
    widest = longitudes[i] - longitudes[i - 1];
    west = longitudes[i] - widest / 2;
  }
  return west;
}

Flat as_map(const Scene& scene) {
  const double west = western_edge(scene.points);
  Flat flat = place_all(scene, [&](const arma::mat& rows, std::size_t i) {
    return Point{unwrap(rows(i, 1), west), rows(i, 0)};
  });
  const auto [south, north] = std::minmax_element(scene.points.begin_col(0), scene.points.end_col(0));
  flat.x_scale = std::max(std::cos(std::midpoint(*south, *north) * degree), 0.05);
  flat.west = west;
  flat.x.label = "longitude (°)";
  flat.y.label = "latitude (°)";
  return flat;
}

Flat as_principal_components(const Scene& scene) {
  // Evenly spread rows stand for a large table.
  const std::size_t n = scene.points.n_cols;
  const std::size_t count =
      std::min<std::size_t>(scene.points.n_rows, std::clamp<std::size_t>(500'000 / n, 50, 20'000));
  arma::mat sample(std::max<std::size_t>(count, 2), n);
  for (std::size_t i = 0; i < sample.n_rows; ++i) {
    sample.row(i) = scene.points.row(i * scene.points.n_rows / sample.n_rows);
  }
  const arma::rowvec middle = arma::mean(sample);
  sample.each_row() -= middle;
  arma::mat unused;
  arma::vec spread;
  arma::mat directions;
  if (!arma::svd_econ(unused, spread, directions, sample, "right")) {
    throw std::runtime_error("cannot find the principal components of the points");
  }
  Flat flat = place_all(scene, [&](const arma::mat& rows, std::size_t i) {
    Point point;
    for (std::size_t j = 0; j < n; ++j) {
      point.first += (rows.at(i, j) - middle[j]) * directions.at(j, 0);
      point.second += (rows.at(i, j) - middle[j]) * directions.at(j, 1);
    }
    return point;
  });
  const double total = arma::dot(spread, spread);
  const auto label = [&](int component) {
    return fmt::format("component {} ({:.1f}% of variance)", component + 1,
                       total > 0 ? 100 * spread[component] * spread[component] / total : 0);
  };
  flat.x.label = label(0);
  flat.y.label = label(1);
  const bool constrained =
      std::any_of(scene.sets.begin(), scene.sets.end(), [](const auto& s) { return !s.empty(); });
  flat.note =
      fmt::format("Principal components of {} dimensions{}.", n, constrained ? ", without the sets" : "");
  return flat;
}

/// The part of a convex polygon where a x + b y <= c.
std::vector<Point> clip(const std::vector<Point>& polygon, double a, double b, double c) {
  std::vector<Point> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const auto [x, y] = polygon[i];
    const auto [next_x, next_y] = polygon[(i + 1) % polygon.size()];
    const double excess = a * x + b * y - c;
    const double next_excess = a * next_x + b * next_y - c;
    if (excess <= 0) kept.emplace_back(x, y);
    if ((excess <= 0) != (next_excess <= 0)) {
      const double t = excess / (excess - next_excess);
      kept.emplace_back(std::lerp(x, next_x, t), std::lerp(y, next_y, t));
    }
  }
  return kept;
}

}  // namespace

double unwrap(double longitude, double west) {
  return longitude - 360 * std::floor((longitude - west) / 360);
}

Flat flatten(const Scene& scene) {
  if (scene.geographic) return as_map(scene);
  if (scene.points.n_cols == 1) return as_strips(scene);
  if (scene.points.n_cols > 2) return as_principal_components(scene);
  Flat flat = place_all(scene, [](const arma::mat& rows, std::size_t i) {
    return Point{rows(i, 0), rows(i, 1)};
  });
  flat.x.label = axis_name(scene, 0);
  flat.y.label = axis_name(scene, 1);
  return flat;
}

std::vector<Point> border(const ConvexSet& set, const Interval& x, const Interval& y) {
  std::vector<Point> ring{{x.first, y.first}, {x.second, y.first}, {x.second, y.second}, {x.first, y.second}};
  const auto clip_to_box = [&](const Interval& across, const Interval& up) {
    if (std::isfinite(across.first)) ring = clip(ring, -1, 0, -across.first);
    if (std::isfinite(across.second)) ring = clip(ring, 1, 0, across.second);
    if (std::isfinite(up.first)) ring = clip(ring, 0, -1, -up.first);
    if (std::isfinite(up.second)) ring = clip(ring, 0, 1, up.second);
  };
  const bool line = dimension(set) == 1;  // Then the set fills the window's height.
  if (const auto* half = std::get_if<Halfspace>(&set)) {
    ring = clip(ring, half->normal()[0], line ? 0 : half->normal()[1], half->offset());
  } else if (const auto* box = std::get_if<Box>(&set)) {
    clip_to_box({box->min()[0], box->max()[0]}, line ? y : Interval{box->min()[1], box->max()[1]});
  } else if (const auto* ball = std::get_if<Ball>(&set); ball != nullptr && line) {
    clip_to_box({ball->center()[0] - ball->radius(), ball->center()[0] + ball->radius()}, y);
  } else {
    ring.clear();
    for (int step = 0; ball != nullptr && step < circle_steps; ++step) {
      const double angle = 360 * degree * step / circle_steps;
      ring.emplace_back(ball->center()[0] + ball->radius() * std::cos(angle),
                        ball->center()[1] + ball->radius() * std::sin(angle));
    }
    if (const auto* polygon = std::get_if<Polygon>(&set)) {
      const arma::mat& vertices = polygon->vertices();
      for (std::size_t i = 0; i < vertices.n_rows; ++i) ring.emplace_back(vertices(i, 0), vertices(i, 1));
    }
    clip_to_box(x, y);
  }
  if (!ring.empty()) ring.push_back(ring.front());
  return ring;
}

std::vector<Point> border_on_map(const Ball& ball, double radius, double west) {
  const double latitude = ball.center()[0] * degree;
  const double reach = std::min(ball.radius() / radius, std::numbers::pi);
  std::vector<Point> ring;
  for (int step = 0; step <= circle_steps; ++step) {
    const double bearing = 360 * degree * step / circle_steps;
    const double height =
        std::sin(latitude) * std::cos(reach) + std::cos(latitude) * std::sin(reach) * std::cos(bearing);
    const double turn = std::atan2(
        std::sin(bearing) * std::sin(reach),
        std::cos(latitude) * std::cos(reach) - std::sin(latitude) * std::sin(reach) * std::cos(bearing));
    const Point point{unwrap(ball.center()[1] + turn / degree, west),
                      std::asin(std::clamp(height, -1.0, 1.0)) / degree};
    if (!ring.empty() && std::abs(point.first - ring.back().first) > 180) ring.emplace_back(NAN, NAN);
    ring.push_back(point);
  }
  return ring;
}

}  // namespace weber::plots
