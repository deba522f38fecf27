#pragma once

#include "setup/swaps.hpp"
#include "weber/planning/subject.hpp"

namespace weber::planning {

/// All of `given`, one center a row, in the coordinates of `data`.
[[nodiscard]] arma::mat read_given_centers(const std::vector<GivenCenters>& given, const Request& request,
                                           const datasets::PointTable& data, const SwapCheck& swaps,
                                           const OnNote& note);

}  // namespace weber::planning
