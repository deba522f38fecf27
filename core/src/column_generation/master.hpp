// The restricted master problem: better prices for a given pool of columns.
#pragma once

#include "column_generation/margin_table.hpp"

namespace weber::column_generation {

/// One round of the proximal method of multipliers (Rockafellar, 1976) on the dual, over the pool's columns
/// alone.
///
/// A column's share is the multiplier of its constraint, gain - multipliers <= maximum gain. Hinges are
/// rounded, and a proximal term keeps the prices where the columns still describe the whole space. Returns
/// the cost of the fractional solution: an estimate of the best bound there is.
double solve_master(const Instance& instance, const Scales& scales, const Branch& branch, ColumnPool& pool,
                    Budget& budget);

/// Makes the prices dual feasible for the pool: lowers them just enough that no column gains too much.
[[nodiscard]] Prices repair_duals(const Instance& instance, const Scales& scales, const Branch& branch,
                                  const ColumnPool& pool, Budget& budget);

}  // namespace weber::column_generation
