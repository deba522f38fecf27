#pragma once

#include "weber/problem.hpp"

namespace weber {

/// weber::max_violation for one center.
double violation_of(const Problem& problem, const arma::mat& centers, std::size_t center);

}  // namespace weber
