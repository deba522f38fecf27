// How far some centers can be from the global optimum.
#pragma once

#include <armadillo>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "weber/certificate.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

struct ProofProgress {
  double seconds;
  double lower_bound;
  double cost;  ///< The best so far.
  std::size_t branches;
};

struct ProofOptions {
  double gap = 1e-6;  ///< Stop once 1 - lower_bound / cost is this small. From 1e-8 to 1.
  std::uint64_t seed = 1;
  std::size_t threads = 0;             ///< 0 uses all cores. The result does not depend on it.
  std::optional<double> time_limit{};  ///< Seconds, at most.
  double effort = 1;                   ///< Multiplies the work that `lower_bound` may do.
  bool keep_certificate = false;
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(const ProofProgress&)> on_progress{};  ///< Runs on the calling thread.
};

enum class ProofEnd {
  proven,  ///< The gap is as small as was asked.
  work_limit,
  time_limit,
  interrupted,
  stalled,  ///< More time would not bring the bound closer.
};

struct Proof {
  double lower_bound = 0;  ///< No solution costs less.
  /// The best solution that is known: the one that was given, unless it breaks a set or the proof met a
  /// better one.
  arma::mat centers;
  double cost = 0;
  ProofEnd end = ProofEnd::proven;
  std::size_t branches = 0;  ///< Into how many parts the solutions were split.
  double seconds = 0;
  std::optional<Certificate> certificate{};
  /// In a problem with terms: the best solution whole, with its labels and sites.
  std::optional<Solution> plan{};
  /// Where the fewest centers are wanted: no solution has fewer than this. The lower bound then holds for the
  /// solutions that have at most as many centers as `plan`.
  std::optional<std::size_t> least_k{};
};

/// A bound for about the work that `search` plans. The centers may come from anywhere; good ones help.
[[nodiscard]] Proof lower_bound(const Problem& problem, const arma::mat& centers,
                                const ProofOptions& options = {});
/// Goes on until the gap is reached, or it can get no closer, or is stopped.
[[nodiscard]] Proof prove(const Problem& problem, const arma::mat& centers, const ProofOptions& options = {});
/// The same two for any problem, with terms or without. They need a whole solution that keeps the limits.
[[nodiscard]] Proof bound_solution(const Problem& problem, const Solution& solution,
                                   const ProofOptions& options = {});
[[nodiscard]] Proof prove_solution(const Problem& problem, const Solution& solution,
                                   const ProofOptions& options = {});

/// Throws std::invalid_argument that names the option, its value and the rule that it breaks.
void check_proof_options(const ProofOptions& options);

/// 1 - lower_bound / cost, and 0 for a cost of 0.
[[nodiscard]] double proven_gap(double lower_bound, double cost);
/// Whether the cost is within 0.0001% of the bound.
[[nodiscard]] bool counts_as_optimal(double lower_bound, double cost);
/// "Optimal: proven to within 0.0001%" or "At most 0.02% above the optimum". The percentage is of the
/// optimum, and rounded up.
[[nodiscard]] std::string describe_gap(double lower_bound, double cost);
/// The percentage alone, as "0.02%". "unknown" for a bound of 0.
[[nodiscard]] std::string percent_above(double lower_bound, double cost);
/// The bound with ten digits, rounded down.
[[nodiscard]] std::string describe_bound(double lower_bound);
[[nodiscard]] std::string_view name_of(ProofEnd end);

}  // namespace weber
