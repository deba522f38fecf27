// What the fractional solution is good for: where to branch, and new solutions.
#pragma once

#include <optional>

#include "base/generator.hpp"
#include "column_generation/duals.hpp"

namespace weber::column_generation {

/// The "at most" half of a split on a cell that holds a fraction of a center, if there is such a cell.
/// It prefers a cell for which both children must move centers far.
[[nodiscard]] std::optional<BoxConstraint> choose_branching(const std::vector<Column>& columns,
                                                            Generator& generator);

/// About as many places as the group's shares add up to. Neighbours add up their shares, and one of them is
/// drawn.
[[nodiscard]] std::vector<Place> round_shares(const std::vector<Column>& columns, std::size_t group,
                                              Generator& generator);

}  // namespace weber::column_generation
