// Distances along the edges of a network.
#pragma once

#include <cmath>

#include "weber/distance_table.hpp"

namespace weber {

struct Network {
  static constexpr std::size_t max_nodes = 50'000'000;
  static constexpr std::size_t max_edges = 200'000'000;

  /// From the node `row` to the node `column`. Of parallel edges the shortest counts.
  using Edge = DistanceTable::Pair;

  std::size_t nodes = 0;
  std::vector<Edge> edges{};
  bool is_directed = false;  ///< Otherwise each edge goes both ways.
};

struct PathOptions {
  double max_distance = HUGE_VAL;  ///< Longer paths are left out, which saves time and memory.
  std::size_t threads = 0;         ///< 0 uses all cores.
};

/// A row for each origin, and a column for each destination. A pair without a path is absent. Throws
/// std::invalid_argument on a bad edge or node, and where the table would be too large.
[[nodiscard]] DistanceTable shortest_paths(const Network& network, std::span<const std::uint32_t> origins,
                                           std::span<const std::uint32_t> destinations,
                                           const PathOptions& options = {});

}  // namespace weber
