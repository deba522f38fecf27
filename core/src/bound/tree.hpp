#pragma once

#include "bound/meter.hpp"
#include "weber/proof.hpp"

namespace weber::bound {

/// Branch and bound for one problem in all of its dimensions. Fills in all but the seconds and the end.
/// `report` gets the state from the calling thread.
[[nodiscard]] Proof branch_and_bound(const Problem& problem, const arma::mat& centers,
                                     const ProofOptions& options, Meter& meter,
                                     const std::function<void(const ProofProgress&)>& report);

}  // namespace weber::bound
