// Bounds in many dimensions, from the problem's projections on a few axes at a time.
#pragma once

#include "base/budget.hpp"
#include "weber/proof.hpp"

namespace weber::column_generation {

/// Under an lp norm, |v| is the lp norm of the lengths of v's projections on separate axes. By Minkowski's
/// inequality, a solution then costs at least the lp norm of the projections' optimal costs.
///
/// Takes the axes `width` at a time, the widest first, for as long as the budget allows. Fills in the bound,
/// the branches and the certificate.
[[nodiscard]] Proof bound_by_projections(const Problem& problem, double p, const arma::mat& centers,
                                         std::size_t width, const ProofOptions& options, Budget& budget);

}  // namespace weber::column_generation
