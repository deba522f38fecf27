// Demand point aggregation (Francis, Lowe, Rayco and Tamir, 2009): cells of nearby points stand in for them.
#pragma once

#include <functional>

#include "geometry/space.hpp"

namespace weber {

/// In many dimensions a cell's centroid is much nearer to any center than its points are.
[[nodiscard]] inline bool centroids_can_stand_in(const Space& space) {
  return space.dimension() <= 4;
}

struct Aggregation {
  PointBlock centroids;  ///< With the total weight of each cell.
  std::vector<Index> cell_of;
};

/// Splits the cell of the greatest weighted spread at its mean, until there are `count`, and no cell of
/// several points `must_split`. All weights must be positive.
[[nodiscard]] Aggregation aggregate(const Space& space, const PointBlock& points, std::size_t count,
                                    const std::function<bool(Indices, ConstSpan centroid)>& must_split = {});

}  // namespace weber
