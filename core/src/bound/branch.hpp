// A part of the solutions, and the numbers that prove a bound for it.
#pragma once

#include <cstddef>
#include <vector>

#include "base/cell.hpp"

namespace weber::bound {

/// The solutions in which a cell holds at most, or at least, this many of the centers that are not fixed.
struct Quota {
  Cell cell;
  std::size_t count;
  bool at_most;

  /// With this sign, both kinds read sign * centers <= sign * count.
  [[nodiscard]] double sign() const { return at_most ? 1 : -1; }
};

using Branch = std::vector<Quota>;

/// The variables of the dual problem. None is negative.
struct Prices {
  std::vector<double> points;
  /// What a center pays for lying in the cell of each quota or, under "at least", is paid.
  std::vector<double> tolls;
  /// For each group: the most that a center gains after tolls. In a Bound this is proven, and else an aim.
  std::vector<double> ceilings;
};

struct Bound {
  double value = 0;
  Prices prices;  ///< A quota without a toll has none, and so has a point without a price.
};

/// A place that a center of one group may take.
struct Site {
  Place place;
  std::size_t group = 0;
  double share = 0;      ///< How much of a center the fractional solution puts there.
  std::size_t idle = 0;  ///< For how many rounds it has been of no use.
};

}  // namespace weber::bound
