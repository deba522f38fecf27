// A limit on the number of centers in a town can raise all of its prices tenfold, and the limit's multiplier
// with them. Subgradients take thousands of steps for that. So the dual of the linear program is smoothed
// (Nesterov, 2005), and L-BFGS finds the way. It only proposes prices: Relaxation says what they prove.
#pragma once

#include "base/budget.hpp"
#include "lagrangian/restrictions.hpp"

namespace weber::location {

/// It holds the cost of every pair, so they must not be too many.
[[nodiscard]] bool suits_smoothing(const Instance& instance, const Restrictions& restrictions);

/// Prices whose bound is within a part of `gap` of the linear program's, without any minimum loads. It begins
/// at `prices`, and stops once the bound is well above `cutoff`.
[[nodiscard]] std::vector<double> maximize_smoothed_dual(const Instance& instance,
                                                         const Restrictions& restrictions, ConstSpan scales,
                                                         std::vector<double> prices, double gap,
                                                         double cutoff, Budget& budget);

}  // namespace weber::location
