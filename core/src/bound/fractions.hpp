// What the fractional solution is good for: where to branch, and new solutions.
#pragma once

#include <optional>

#include "base/generator.hpp"
#include "bound/branch.hpp"

namespace weber::bound {

/// The "at most" half of a split on a cell that holds a fraction of a center, if there is such a cell.
/// The centers should have far to go, whether the cell gives up that fraction or takes in the rest.
[[nodiscard]] std::optional<Quota> choose_split(const std::vector<Site>& sites, Generator& generator);

/// About as many places as the group's shares add up to. Neighbours pool their shares, and one of them wins
/// by lot.
[[nodiscard]] std::vector<Place> round_shares(const std::vector<Site>& sites, std::size_t group,
                                              Generator& generator);

}  // namespace weber::bound
