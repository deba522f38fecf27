// Bounds in many dimensions, from the problem's shadows on a few axes at a time.
#pragma once

#include "bound/meter.hpp"
#include "weber/proof.hpp"

namespace weber::bound {

/// Under an lp norm, |v| is the lp norm of the lengths of v's shadows on separate axes. By Minkowski's
/// inequality, a solution then costs at least the lp norm of the shadows' optimal costs.
///
/// Takes the axes `width` at a time, the widest first, for as long as the meter allows. Fills in the bound,
/// the branches and the certificate.
[[nodiscard]] Proof bound_by_shadows(const Problem& problem, double p, const arma::mat& centers,
                                     std::size_t width, const ProofOptions& options, Meter& meter);

}  // namespace weber::bound
