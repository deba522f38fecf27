// The Lagrangian bound for centers that may lie anywhere, by column generation. A pool of positions acts as
// the sites. Its prices are then lowered until they hold everywhere, and the positions that forced that join
// it.
#pragma once

#include "coordinates/model.hpp"
#include "lagrangian/site_tree.hpp"

namespace weber::location {

/// Above this, the cells are too many.
inline constexpr std::size_t max_free_center_dimension = 3;

/// It branches on the number of centers in a box, for as long as that helps. `relaxed` is the model for a
/// bound. Constraint sets and the minimum load are ignored.
[[nodiscard]] TreeResult bound_with_free_centers(const Problem& problem, const Model& relaxed,
                                                 const weber::Solution& best, const TreeOptions& options,
                                                 Budget& budget);

}  // namespace weber::location
