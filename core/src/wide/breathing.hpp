// The moves of the search in high dimension: add centers where they are missed, then merge those that are
// not. This is breathing k-means (Fritzke, 2020).
#pragma once

#include "wide/clusters.hpp"

namespace weber {

/// Adds `count` centers and gives them their points. In high dimension a center on a data point would attract
/// no other, so most begin only part of the way to one.
void breathe_in(Clusters& clusters, std::size_t count, Generator& generator);

/// Merges the pairs of clusters that lose least by it, until k are left.
void breathe_out(Clusters& clusters, std::size_t k);

/// The same centers, in an order that puts near ones into the same panels.
[[nodiscard]] Floats grouped(const Floats& centers, std::size_t dimension);

}  // namespace weber
