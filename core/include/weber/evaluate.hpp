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

/// What a plan or one of its centers pays for.
struct CostParts {
  double opening = 0;
  double transport = 0;  ///< Between the centers and their points.
  double handling = 0;
  double inbound = 0;  ///< From the suppliers.
  double unserved = 0;

  [[nodiscard]] double total() const { return transport + opening + handling + inbound + unserved; }
};

/// A solution, scored with its own labels and sites.
struct Audit {
  arma::vec distances;        ///< Unweighted.
  std::vector<double> loads;  ///< Of each center.
  double opening_cost = 0;
  double cost = 0;     ///< The problem's objective.
  std::string breach;  ///< The first of `find_breaches`. Empty if the solution keeps all the terms.
  CostParts parts{};   ///< Their total is `cost`, unless the objective is another.
  std::vector<CostParts> center_parts{};
  std::vector<double> unit_costs{};  ///< What each center pays for handling and bringing in a unit of load.
  double uncovered_weight = 0;       ///< Unserved, or beyond any maximum distance.
};

/// Reads only the solution's centers, labels and sites.
[[nodiscard]] Audit audit(const Problem& problem, const Solution& solution);
/// Each term that an audited solution breaks, in words. A center without a name goes by its number.
[[nodiscard]] std::vector<std::string> find_breaches(const Problem& problem, const Solution& solution,
                                                     const Audit& scored,
                                                     const std::vector<std::string>& names = {});
/// The terms of one of a solution's centers.
[[nodiscard]] Facility facility_in(const Problem& problem, const Solution& solution, std::size_t center);

}  // namespace weber
