#pragma once

#include "base/generator.hpp"
#include "local_search/set_cover.hpp"

namespace weber::location {

/// Set covering by tabu search with weights on the points (Zhang, Lü, Su, Li, Fang and Ma, 2020): few
/// facilities that reach all points, whatever that costs. It begins at `open`, and ends with the budget's
/// phase, or once `enough` will do. The fixed facilities stay.
[[nodiscard]] std::vector<Index> smallest_cover(const Instance& instance, const SetCover& cover, Indices open,
                                                std::size_t enough, Generator& generator, Budget& budget);

}  // namespace weber::location
