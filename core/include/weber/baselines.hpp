// The literature's usual methods, to compare a new one with. They take problems without terms, run on one
// thread, and read `start`, `seed`, `time_limit`, `interrupt` and `on_iteration` of the options.
#pragma once

#include <armadillo>
#include <cstddef>
#include <cstdint>

#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// Cooper's (1964) alternation: points go to their nearest center, and centers to the median of their points.
/// A center that is left without points moves to a costly one. An iteration is one round of both steps.
[[nodiscard]] Solution location_allocation(const Problem& problem, const Options& options = {});

struct VnsOptions {
  std::size_t max_relocations = 3;  ///< The largest neighbourhood: the literature's k_max.
  std::size_t shakes = 1000;        ///< How many it tries. A time limit takes their place.
};

/// Variable neighbourhood search (Brimberg, Hansen, Mladenović and Taillard, 2000): moves 1, 2, ... random
/// centers to random points, alternates as above, and keeps what costs less. An iteration is one such shake.
[[nodiscard]] Solution variable_neighbourhood_search(const Problem& problem, const Options& options = {},
                                                     const VnsOptions& vns = {});

/// k of the points, drawn as in k-means++ (Arthur and Vassilvitskii, 2007): each in proportion to its weight
/// times its distance from the centers so far. Fixed centers come first, and stay where they are.
[[nodiscard]] arma::mat kmeans_plus_plus(const Problem& problem, std::uint64_t seed);

}  // namespace weber
