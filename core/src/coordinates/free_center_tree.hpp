// The Lagrangian bound for centers that may lie anywhere, by column generation. A pool of positions acts as
// the sites. Its prices are then lowered until they hold everywhere, and the positions that forced that join
// it.
#pragma once

#include "coordinates/coordinate_distances.hpp"
#include "lagrangian/site_tree.hpp"
#include "weber/solution.hpp"

namespace weber::location {

/// Above this, the cells are too many.
inline constexpr std::size_t max_free_center_dimension = 3;

/// It branches on the number of centers in a box, for as long as that helps. The instance and its source are
/// those for a bound. Constraint sets and the minimum load are ignored.
[[nodiscard]] TreeResult bound_with_free_centers(const Problem& problem, Instance instance,
                                                 const CoordinateDistances& source,
                                                 const weber::Solution& best, const TreeOptions& options,
                                                 Budget& budget);

}  // namespace weber::location
