// The pricing subproblem: the highest gain that a center can have anywhere, which is a Weber problem with
// limited distances (Drezner, Mehrez and Wesolowsky, 1991). This is the only step that a bound rests on.
#pragma once

#include <optional>

#include "base/budget.hpp"
#include "column_generation/duals.hpp"
#include "column_generation/instance.hpp"

namespace weber::column_generation {

struct PricingOptions {
  double tolerance;  ///< How far the bound may end above the highest gain, or above the target if that is
                     ///< higher.
  double looseness;  ///< It may also end higher by this share of that gain's excess over the target.
  double window;     ///< Columns this far below the target are still worth reporting.
};

struct PricingResult {
  Bound bound;
  std::vector<Column> columns;  ///< The best of each neighbourhood.
};

/// Branch and bound over cells. Returns nothing if the budget stops it, or the numbers overflow.
[[nodiscard]] std::optional<PricingResult> solve_pricing(const Instance& instance, const Branch& branch,
                                                         const Prices& prices, const PricingOptions& search,
                                                         Budget&& budget);

/// Outside this cell, a center gains nothing and lies in no box, or has a position inside that
/// is as good.
[[nodiscard]] Cell domain_of(const Instance& instance, const Branch& branch, ConstSpan prices, bool has_sets);

/// sum_i min(u_i, cost at a fixed center) - sum of multipliers times counts - sum of maximum gains, rounded
/// down.
[[nodiscard]] double value_of(const Instance& instance, const Branch& branch, const Prices& prices);

}  // namespace weber::column_generation
