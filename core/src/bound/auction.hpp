// Better prices for a given pool of sites.
#pragma once

#include "bound/site_table.hpp"

namespace weber::bound {

/// One round of the method of multipliers on the dual, over the market's sites alone.
///
/// A site's share is the multiplier of its constraint, gain - tolls <= ceiling. Hinges are rounded, and a
/// proximal term keeps the prices where the sites still describe the whole space.
/// Returns the cost of the fractional solution: an estimate of the best bound there is.
double hold_auction(const Ground& ground, const Scales& scales, const Branch& branch, Market& market,
                    Meter& meter);

/// Lowers the prices just enough that no site of the market is above its ceiling.
[[nodiscard]] Prices undercut(const Ground& ground, const Scales& scales, const Branch& branch,
                              const Market& market, Meter& meter);

}  // namespace weber::bound
