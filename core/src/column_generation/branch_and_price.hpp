#pragma once

#include "column_generation/tree.hpp"

namespace weber::column_generation {

/// Grows a tree to its end, and tries a bound by components if it gets large. Fills in all but the seconds
/// and the end.
[[nodiscard]] Proof branch_and_price(const Problem& problem, const arma::mat& centers,
                                     const ProofOptions& options, Budget& budget, const Report& report);

}  // namespace weber::column_generation
