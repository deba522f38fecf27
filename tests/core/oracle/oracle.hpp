// The paper's formulas as printed, in plain Armadillo, for l2, l1 and linf. It shares no arithmetic with the
// solver but the projections onto the sets, which have tests of their own.
#pragma once

#include <armadillo>

#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace oracle {

/// Z = (B + mu Y) / (m + mu tau q)
arma::mat dca_point(const weber::Problem& problem, const arma::mat& x, double mu, double tau);
double merit(weber::Merit kind, const weber::Problem& problem, const arma::mat& x, double mu, double tau);
/// Plain DCA through all stages. Fills in the centers, the stages and the cost.
weber::Solution dca(const weber::Problem& problem, arma::mat x, const weber::DcaOptions& options);

}  // namespace oracle
