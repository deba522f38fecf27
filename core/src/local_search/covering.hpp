#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// Set covering by local search with row weights (Gao, Yao, Weise and Li, 2015): few facilities that reach
/// all points, whatever that costs. It begins at `open`, and ends with the budget's phase, or once `enough`
/// will do. The fixed facilities stay. Returns nothing if the pairs within reach are too many to list.
[[nodiscard]] std::optional<std::vector<Index>> smallest_cover(const Instance& instance, Indices open,
                                                               std::size_t enough, Generator& generator,
                                                               Budget& budget);

}  // namespace weber::location
