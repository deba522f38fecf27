// The bound for centers that may lie anywhere.
#pragma once

#include "pricing/cases.hpp"

namespace weber::pricing {

/// Above this, the cells are too many.
inline constexpr std::size_t max_ceiling_dimension = 3;

/// Splits the solutions by how many centers lie in a box, for as long as that helps. It ignores constraint
/// sets and the minimum load.
[[nodiscard]] Catch bound_anywhere(const Problem& problem, const Solution& solution, std::size_t most_centers,
                                   const Hunt& hunt, bound::Meter& meter);

}  // namespace weber::pricing
