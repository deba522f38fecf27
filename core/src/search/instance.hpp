#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "single/region.hpp"

namespace weber {

/// A problem as `search` sees it: the user's own, a coreset of it, or one district of it.
struct SearchInstance {
  const Space& space;
  const PointBlock& points;         ///< In working coordinates, all with positive weights.
  std::span<const Region> regions;  ///< One for each center.

  [[nodiscard]] std::size_t k() const { return regions.size(); }

  /// How much more work a move takes than where a median or a Weiszfeld step places each center.
  [[nodiscard]] double difficulty() const {
    const auto is_bounded = [](const Region& region) { return !region.is_free() && !region.is_fixed(); };
    const bool direct =
        space.is_sphere() || (space.norm() && (space.norm() != Norm::linf || space.dimension() == 2));
    return direct && std::ranges::none_of(regions, is_bounded) ? 1 : 5;
  }
};

/// The user's centers in working coordinates, each moved into its region.
inline Rows working_start(const SearchInstance& instance, const arma::mat& centers) {
  Rows start = instance.space.to_working(centers);
  for (std::size_t l = 0; l < start.size(); ++l) instance.regions[l].restore(start[l]);
  return start;
}

struct Candidate {
  Rows centers;
  double cost = std::numeric_limits<double>::infinity();
};

/// Grows with the problem up to about a second on two cores, and beyond that only with the number of centers.
inline double planned_work(const SearchInstance& instance) {
  const auto k = static_cast<double>(instance.k());
  const double wanted = k * (1e4 * instance.space.work_of_pass(instance.points.size()) + 1e6 * k);
  return std::max(std::min(instance.difficulty() * std::max(wanted, 2e7), 1e9), 3e5 * k);
}

}  // namespace weber
