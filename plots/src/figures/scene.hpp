#pragma once

#include <armadillo>
#include <cstdint>
#include <vector>

#include "drawing/chart.hpp"
#include "weber/plots/solution_figure.hpp"
#include "weber/sets.hpp"
#include "weber/solution.hpp"

namespace weber::plots {

/// What a solution figure shows, from a live problem or from a stored result.
struct Scene {
  const arma::mat& points;
  const arma::mat& centers;
  std::vector<std::uint64_t> clusters;
  std::vector<std::vector<ConvexSet>> sets;
  bool geographic;
  SolutionLabels labels;
  double radius = earth_radius_km;
  arma::vec weights{};  ///< They size the dots. With them, lines join the points to their centers too.
  std::vector<bool> fixed{};
  arma::mat unused_sites{};
  std::string note{};
  arma::mat suppliers{};

  [[nodiscard]] bool is_served(std::size_t point) const { return clusters[point] != Solution::unserved; }
};

/// A scene brought into the plane.
struct Flat {
  std::vector<Point> points{};
  std::vector<Point> centers{};
  std::vector<Point> unused_sites{};
  std::vector<Point> suppliers{};
  Axis x{};
  Axis y{};
  double x_scale = 1;  ///< The length of a unit of x, where one of y has length 1.
  double west = 0;     ///< On a map: longitudes run from here to 360 more.
  std::string note{};
};

[[nodiscard]] Flat flatten(const Scene& scene);
/// A longitude, moved by whole turns to lie from `west` on.
[[nodiscard]] double unwrap(double longitude, double west);

/// The closed border of a set in the plane, as far as it lies in the window.
[[nodiscard]] std::vector<Point> border(const ConvexSet& set, const Interval& x, const Interval& y);
/// The border of a ball on the sphere, as (longitude, latitude), broken where it leaves the map.
[[nodiscard]] std::vector<Point> border_on_map(const Ball& ball, double radius, double west);

struct Window {
  Interval x{HUGE_VAL, -HUGE_VAL};
  Interval y{HUGE_VAL, -HUGE_VAL};

  void include(const std::vector<Point>& points);
  /// About the same middle.
  [[nodiscard]] Window resized(double width, double height) const;
  [[nodiscard]] double width() const { return x.second - x.first; }
  [[nodiscard]] double height() const { return y.second - y.first; }
};

/// A set's border in a scene's plane. Empty above two dimensions.
[[nodiscard]] std::vector<Point> set_border(const Scene& scene, const Flat& flat, const ConvexSet& set,
                                            const Window& window);
/// Places in the palette. With more clusters than colours, each takes the colour whose nearest use so far is
/// furthest away.
[[nodiscard]] std::vector<std::size_t> colour_clusters(const std::vector<Point>& centers);

[[nodiscard]] Chart solution_chart(const Scene& scene);

}  // namespace weber::plots
