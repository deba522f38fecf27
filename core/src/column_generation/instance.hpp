#pragma once

#include "column_generation/feasible_set.hpp"
#include "column_generation/tile_tree.hpp"
#include "geometry/space.hpp"

namespace weber::column_generation {

/// Centers that may lie in the same places, and so share one maximum of the gain.
struct Group {
  std::vector<Index> centers;
  FeasibleSet constraints;
};

/// A problem as the bound sees it.
///
/// Coordinates are the user's own, so that a certificate needs no conversion, and so that rounding errors are
/// relative to the distances that matter, however far some other point lies. The globe is the unit sphere.
struct Instance {
  explicit Instance(const Problem& problem);

  [[nodiscard]] std::size_t size() const { return points.size(); }
  [[nodiscard]] std::size_t dimension() const { return points.dimension(); }

  bool sphere;
  bool smooth;              ///< The distance has no kinks but at 0.
  bool stays_among_points;  ///< A free center gains nothing by leaving the points' bounding box.
  double flatness = 1;      ///< rho(v) is at least this times the largest |v_j|.
  double work_per_tangent;
  std::unique_ptr<Metric> metric;
  std::unique_ptr<GainKernel> gains;

  std::vector<Index> rows;  ///< Each point's row in the problem. Points of weight 0 are left out.
  PointBlock points;        ///< Neighbours share a tile. On the globe, weights include the Earth's radius.
  TileTree tree;
  std::vector<double> fixed_costs;  ///< What each point costs at least at a fixed center, or infinity.
  std::vector<Group> groups;        ///< Of the centers that are not fixed.
};

/// The p of an lp norm. Those grow with each |v_j|, and have one formula in all dimensions.
[[nodiscard]] std::optional<double> exponent_of(const Problem& problem);

}  // namespace weber::column_generation
