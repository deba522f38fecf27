// The objective, computed apart from any solver: use it to score centers from anywhere.
#pragma once

#include <armadillo>
#include <string>
#include <vector>

#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// This and `cost` know nothing of a problem's terms, and refuse one with a table; `audit` takes both.
[[nodiscard]] Clustering cluster(const Problem& problem, const arma::mat& centers);
[[nodiscard]] double cost(const Problem& problem, const arma::mat& centers);
/// The same for any number of places, such as the nodes of a network. 0 threads are all cores.
[[nodiscard]] Clustering nearest_places(const Problem& problem, const arma::mat& places,
                                        std::size_t threads = 0);
/// From each point, a row, to each of any number of centers, a column.
[[nodiscard]] arma::mat all_distances(const Problem& problem, const arma::mat& centers);
/// The largest distance (Euclidean, or kilometres) from a center to one of its sets or its fixed position.
[[nodiscard]] double max_violation(const Problem& problem, const arma::mat& centers);

/// A solution, scored with its own labels and sites.
struct Audit {
  arma::vec distances;        ///< Unweighted.
  std::vector<double> loads;  ///< Of each center.
  double opening_cost = 0;
  double cost = 0;  ///< With the opening costs.
  std::string
      breach;  ///< The first of the problem's terms that the solution breaks. Empty if it keeps them all.
};

/// Reads only the solution's centers, labels and sites.
[[nodiscard]] Audit audit(const Problem& problem, const Solution& solution);
/// The capacity and the opening cost of one of a solution's centers.
[[nodiscard]] Facility facility_in(const Problem& problem, const Solution& solution, std::size_t center);

}  // namespace weber
