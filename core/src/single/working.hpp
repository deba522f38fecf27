// A problem on its way into working coordinates, and its centers on their way back.
#pragma once

#include <vector>

#include "single/region.hpp"

namespace weber {

/// With weights as shares of the largest. Points of weight 0 cost nothing anywhere, and are left out.
[[nodiscard]] PointBlock working_points(const Problem& problem, const Space& space);
[[nodiscard]] std::vector<Region> regions_of(const Problem& problem, const Space& space);
/// A fixed center comes back exactly as it was given.
[[nodiscard]] arma::mat user_centers(const Problem& problem, const Space& space, const Rows& centers);

}  // namespace weber
