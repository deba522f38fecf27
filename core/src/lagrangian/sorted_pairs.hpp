#pragma once

#include "lagrangian/relaxation.hpp"

namespace weber::location {

/// The undecided facilities of a node, with each point's pairs from the cheapest up.
struct SortedPairs {
  struct Pair {
    double cost;
    Index column;
  };

  SortedPairs(const Instance& instance, const Restrictions& restrictions, const Relaxation& relaxation,
              const std::vector<double>& highest_prices);

  [[nodiscard]] std::span<const Pair> of(Index row) const {
    return std::span{pairs}.subspan(starts[row], starts[row + 1] - starts[row]);
  }

  std::vector<Index> facilities;  ///< Of each column.
  std::vector<Index> column_of;   ///< Of each facility, or none.
  std::vector<double> opening_costs;
  std::vector<Index> points;    ///< Of each row. The others are cheapest at a facility that is open.
  std::vector<double> highest;  ///< For each point. No price needs to pass its cost at an open facility.
  std::vector<std::size_t> starts;
  std::vector<Pair> pairs;
  double constant = 0;  ///< What the open facilities and those other points cost.
  std::size_t least;    ///< Of the columns that open.
  std::size_t most;
};

}  // namespace weber::location
