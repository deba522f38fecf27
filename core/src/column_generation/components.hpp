#pragma once

#include "base/budget.hpp"
#include "column_generation/instance.hpp"

namespace weber::column_generation {

/// Points that lie apart from the rest. While no price is above its limit, no center gains from two
/// components.
struct Component {
  std::vector<Index> rows;
  std::vector<double> price_limits;
};

/// The connected components of the graph that joins two points if they nearly reach each other at these
/// prices, which are by row. The distance must be symmetric. It takes two passes over all pairs. Empty if
/// there is only one.
[[nodiscard]] std::vector<Component> find_components(const Problem& problem, const Instance& instance,
                                                     ConstSpan prices, Budget& budget);

}  // namespace weber::column_generation
