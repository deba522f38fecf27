#pragma once

#include "base/budget.hpp"
#include "weber/proof.hpp"

namespace weber::column_generation {

/// The bound that prunes a node. The gap is measured against the cost, and printed against the bound. Both
/// must be within the limit.
inline double cutoff_for(double cost, const ProofOptions& options) {
  return cost / (1 + 0.999 * options.gap);
}

/// Branch and price for one problem in all of its dimensions. Fills in all but the seconds and the end.
/// `report` gets the state from the calling thread.
[[nodiscard]] Proof branch_and_price(const Problem& problem, const arma::mat& centers,
                                     const ProofOptions& options, Budget& budget,
                                     const std::function<void(const ProofProgress&)>& report);

}  // namespace weber::column_generation
