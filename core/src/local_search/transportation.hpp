#pragma once

#include <array>

#include "base/budget.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// The few centers that one point may go to.
struct Choices {
  static constexpr std::size_t most = 5;

  std::array<Index, most> centers{};
  std::array<double, most> rates{};  ///< The cost of a unit of its load there.
  std::size_t count = 0;
};

/// The transportation problem: the cheapest assignment within the limits on loads, if points may be split.
/// Returns the center that takes most of each point. Where the choices leave no way, a limit stays broken.
///
/// It is solved by successive shortest paths (Edmonds and Karp, 1972) between the centers. `prices` are their
/// potentials, for each unit of load. Those of a similar problem make it quick.
[[nodiscard]] std::vector<Index> transport(const Instance& instance, const Solution& solution,
                                           const std::vector<Choices>& choices, std::vector<double>& prices,
                                           Budget& budget);

}  // namespace weber::location
