#pragma once

#include <cstdint>

#include "column_generation/duals.hpp"

namespace weber::column_generation {

/// How large a change matters. Clusters differ in size, but at the best prices they all gain the same.
struct Scales {
  double gain;                 ///< Of one center.
  std::vector<double> points;  ///< Each point's part of that.
  /// Each point's group in a good solution, and how much its price rises with that group's maximum gain.
  std::vector<std::pair<std::uint32_t, float>> couplings;
};

/// The columns of one node, with the warm start for its master problem.
struct ColumnPool {
  static constexpr double longest_step = 8;

  Prices prices;
  std::vector<Column> columns;
  /// The centers that each group leaves unused, then the room that each constraint leaves.
  std::vector<double> slacks;
  double smoothing = 0.1;           ///< How far the dual is smoothed, as a share of the scales.
  double step_size = longest_step;  ///< The proximal step size, in the same unit.
};

/// The negative of the reduced cost of a column with this gain.
inline double excess_of(const Column& column, double gain, const Branch& branch, const Prices& prices) {
  double excess = gain - prices.max_gains[column.group];
  for (std::size_t q = 0; q < branch.size(); ++q)
    excess -= branch[q].cell.contains(column.place) ? branch[q].sign() * prices.multipliers[q] : 0;
  return excess;
}

}  // namespace weber::column_generation
