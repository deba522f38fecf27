#pragma once

#include <functional>

#include "geometry/space.hpp"
#include "weber/solution.hpp"

namespace weber {

/// Each point's nearest center.
std::vector<Index> nearest_centers(const Space& space, const PointBlock& points, const Rows& centers,
                                   std::size_t threads);

struct NearestDistances {
  std::vector<double> each;
  double cost = 0;  ///< Their weighted sum.
};

/// Each point's distance to its nearest center.
NearestDistances nearest_distances(const Space& space, const PointBlock& points, const Rows& centers,
                                   std::size_t threads);

/// Each cluster's points, without those of weight 0, which cost nothing anywhere.
std::vector<std::vector<Index>> members_of(const Problem& problem, const arma::uvec& labels);
/// Calls visit(l, points) for each cluster that `members` lists any point of, in working coordinates, with
/// the weights as shares of the largest. Each thread holds one cluster at a time.
void for_each_cluster(const Problem& problem, const Space& space,
                      const std::vector<std::vector<Index>>& members, std::size_t threads,
                      const std::function<void(Index, const PointBlock&)>& visit);

/// weber::cluster on a given number of threads.
Clustering label_points(const Problem& problem, const Space& space, const arma::mat& centers,
                        std::size_t threads);

}  // namespace weber
