#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "single/region.hpp"

namespace weber {

/// A problem as `search` sees it: the user's own, a summary of it, or one district of it.
struct Instance {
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

struct Candidate {
  Rows centers;
  double cost = std::numeric_limits<double>::infinity();
};

/// The search plans by counted work, never by the clock, so that a seed gives one answer on any number of
/// threads. The weights make a unit one or two nanoseconds of one core.
inline double work_of_distances(const Space& space, std::size_t points, std::size_t centers) {
  const std::size_t tiles = (points + PointBlock::tile - 1) / PointBlock::tile;
  return 30 + 0.35 * space.metric().effort() * static_cast<double>(tiles * centers * (space.dimension() + 1));
}

inline double work_of_pass(const Space& space, std::size_t points) {
  return 30 + work_of_distances(space, points, space.is_sphere() ? 16 : 6);
}

/// Grows with the problem up to about a second on two cores, and beyond that only with the number of centers.
inline double planned_work(const Instance& instance) {
  const auto k = static_cast<double>(instance.k());
  const double wanted = k * (1e4 * work_of_pass(instance.space, instance.points.size()) + 1e6 * k);
  return std::max(std::min(instance.difficulty() * std::max(wanted, 2e7), 1e9), 3e5 * k);
}

}  // namespace weber
