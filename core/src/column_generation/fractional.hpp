// What the fractional solution is good for: where to branch, and new solutions.
#pragma once

#include <optional>

#include "base/generator.hpp"
#include "column_generation/duals.hpp"

namespace weber::column_generation {

/// The "at most" half of a split on a cell that holds a fraction of a center, if there is such a cell.
/// It prefers a cell for which both children must move centers far. No move counts for more than one that
/// loses `useful_loss`, in units of a center's gain. Else stray shares far apart would hide a narrow split.
[[nodiscard]] std::optional<BoxConstraint> choose_branching(const std::vector<Column>& columns,
                                                            Generator& generator, double useful_loss = 1);

/// About as many places as the group's shares add up to. Neighbours add up their shares, and one of them is
/// drawn.
[[nodiscard]] std::vector<Place> round_shares(const std::vector<Column>& columns, std::size_t group,
                                              Generator& generator);

}  // namespace weber::column_generation
