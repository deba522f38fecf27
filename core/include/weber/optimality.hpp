// The paper's Section 3 as code.
#pragma once

#include <armadillo>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

enum class Verdict {
  local_optimum,
  not_local_optimum,
  tied_points,  ///< Each center is optimal for its cluster, but the theorem needs unique nearest centers.
  infeasible,
  does_not_apply,  ///< The theorem knows no sites, and no limits on loads or distances.
};

struct Optimality {
  Verdict verdict = Verdict::local_optimum;
  double tolerance = 0;
  /// The center that can gain most, or that lies furthest outside its sets.
  std::optional<std::size_t> center;
  double gain = 0;  ///< How far moving that center alone lowers the cost.
  std::size_t tied_points = 0;
  /// A global optimum of an unconstrained problem has none of either (Proposition 3.6).
  std::vector<std::size_t> empty_clusters;
  std::vector<std::pair<std::size_t, std::size_t>> coincident_centers;
};

/// Theorem 3.9: when no point has two nearest centers, the centers are a local optimum exactly when each
/// solves the single-center problem of its cluster. `tolerance` is relative: to the cost for gains, to a
/// point's distance for ties, and to the extent of the data for violations.
[[nodiscard]] Optimality check_optimality(const Problem& problem, const arma::mat& centers,
                                          double tolerance = 1e-7);
/// The same for what `solve` returned. It takes the solution's labels and cost as they are, and its threads.
[[nodiscard]] Optimality check_solution(const Problem& problem, const Solution& solution,
                                        double tolerance = 1e-7);

/// One line: "local optimum", "not a local optimum: center 2 can ...", "inconclusive: 3 tied points".
[[nodiscard]] std::string describe(const Optimality& optimality);

}  // namespace weber
