// The branching constraints of a node, and the dual solution that proves its bound.
#pragma once

#include <cstddef>
#include <vector>

#include "base/cell.hpp"

namespace weber::column_generation {

/// The solutions in which a cell holds at most, or at least, this many of the centers that are not fixed.
struct BoxConstraint {
  Cell cell;
  std::size_t count;
  bool at_most;

  /// With this sign, both kinds read sign * centers <= sign * count.
  [[nodiscard]] double sign() const { return at_most ? 1 : -1; }
};

using Branch = std::vector<BoxConstraint>;

/// The variables of the dual problem. None is negative.
struct Prices {
  std::vector<double> points;
  /// Of each box constraint. A center in its box gains this much less or, under "at least", more.
  std::vector<double> multipliers;
  /// For each group: the most that a center gains, net of those. In a Bound this is proven, and else a
  /// target.
  std::vector<double> max_gains;
};

struct Bound {
  double value = 0;
  Prices prices;  ///< Those that are missing are 0.
};

/// A position for a center of one group. It serves the points that it gains from.
struct Column {
  Place place;
  std::size_t group = 0;
  double share = 0;      ///< How much of a center the fractional solution puts there.
  std::size_t idle = 0;  ///< For how many rounds it has been of no use.
};

}  // namespace weber::column_generation
