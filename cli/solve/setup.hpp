#pragma once

#include "solve/request.hpp"

namespace weber::cli {

/// The centers that --fixed or --start gives: each value is X,Y,... or a file of points.
[[nodiscard]] arma::mat centers_from_flag(const Arguments& arguments, const std::string& name,
                                          const Request& request, const datasets::PointTable& data);

/// The problem file's [[center]] tables describe the first centers, and `fixed` the next ones.
[[nodiscard]] Problem make_problem(const Request& request, arma::mat points, arma::vec weights, std::size_t k,
                                   const arma::mat& fixed);

/// `rows` may leave out the fixed centers.
[[nodiscard]] arma::mat complete_start(const arma::mat& rows, const Problem& problem);

}  // namespace weber::cli
