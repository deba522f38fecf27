#pragma once

#include <armadillo>
#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

namespace weber {

enum class StopReason {
  converged,        ///< The last stage left the centers in place, or `search` has nothing left to gain.
  smoothing_limit,  ///< mu reached mu_final.
  penalty_limit,    ///< tau reached tau_final.
  iteration_limit,  ///< Some stage ran into max_iterations.
  work_limit,       ///< `search` did its planned work.
  time_limit,
  interrupted,
};

[[nodiscard]] std::string_view to_string(StopReason reason);

/// The iterations of the DCA family under one mu and tau.
struct Stage {
  double mu = 0;
  double tau = 0;  ///< 0 in an unconstrained problem.
  std::size_t iterations = 0;
  std::size_t merit_evaluations = 0;
};

/// The paper's natural clustering: each point goes to its nearest center, the first of them on a tie.
struct Clustering {
  arma::uvec labels;
  arma::vec distances;  ///< Unweighted.
  double cost = 0;      ///< f_F
};

struct Solution {
  /// The label of a point that has no center. Its distance is given as 0.
  static constexpr arma::uword unserved = std::numeric_limits<arma::uword>::max();

  arma::mat centers;
  arma::uvec labels;  ///< Each point's center: the nearest, unless the terms keep it from that.
  /// The true cost f_F, with no smoothing and no penalty. With terms, it is their whole objective.
  double cost = 0;
  double max_violation = 0;
  std::vector<Stage> stages;  ///< Empty for `search`.
  StopReason stop_reason = StopReason::converged;
  std::size_t threads = 1;  ///< How many the solver could use.
  double seconds = 0;       ///< By the wall clock.
  arma::vec distances{};    ///< From each point to its center, unweighted.
  /// In a problem with sites: each center's site. A fixed center has none.
  std::vector<std::optional<std::size_t>> sites{};

  [[nodiscard]] std::size_t iterations() const;
  [[nodiscard]] std::size_t merit_evaluations() const;
};

}  // namespace weber
