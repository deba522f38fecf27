#pragma once

#include <armadillo>
#include <vector>

#include "base/vectors.hpp"

namespace weber {

/// A symmetric matrix as sum_j values_j axes_j axes_j', with the values in ascending order.
struct PrincipalAxes {
  std::vector<double> values;
  Rows axes;
};

/// Up to 100 dimensions the result is the same on every processor. Above that it comes from LAPACK, which is
/// far faster, and whose last bits vary. NaN values mean that it failed.
PrincipalAxes principal_axes(const arma::mat& symmetric);

}  // namespace weber
