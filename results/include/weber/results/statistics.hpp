// Every statistic leaves out failed runs, and is NaN when there is nothing to compute it from.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::results {

/// `work` is the iterations plus the merit evaluations, each of which is one pass over the points. Unlike the
/// time, it is the same on every machine.
enum class Measure { iterations, merit_evaluations, seconds, cost, work };

/// A run within this share of the best cost has reached it.
inline constexpr double reach_tolerance = 1e-4;

[[nodiscard]] double measure(const Run& run, Measure what);
[[nodiscard]] double mean(const Configuration& configuration, Measure what);
[[nodiscard]] double median(std::vector<double> values);
[[nodiscard]] std::size_t failures(const Configuration& configuration);
[[nodiscard]] std::size_t capped_runs(const Configuration& configuration);

/// A run counts as feasible if its centers are this near to their sets: 1e-4 of the data's extent.
[[nodiscard]] double allowed_violation(const Instance& instance);
/// The cheapest run among those that are feasible to 1e-8 of the data's extent, or else to 1e-4, or else
/// among all: a penalty method undercuts the optimum by ending just outside the sets. Null if all failed.
[[nodiscard]] const Run* best_run(const Instance& instance);
/// The same among the configurations that `counts` accepts.
[[nodiscard]] const Run* best_run_among(const Instance& instance,
                                        const std::function<bool(const Configuration&)>& counts);
/// cost / best - 1, which is negative for a run that undercuts.
[[nodiscard]] double gap(double cost, double best);
/// Each run's gap to the proven optimum, or else to the lower bound, in ascending order.
[[nodiscard]] std::vector<double> gaps_to_optimum(const Configuration& configuration,
                                                  const LowerBound& bound);

/// What a configuration and its baseline took, on the starts from which both ran. The baseline is DCA, unless
/// the experiment chose another.
struct Paired {
  std::vector<std::size_t> start;
  std::vector<double> dca;
  std::vector<double> own;

  /// The baseline's mean over the other's: above 1, the other takes less.
  [[nodiscard]] double ratio_of_means() const;
};
/// Empty without a baseline, and for the iterations where either method counts none.
[[nodiscard]] Paired pair_with_dca(const Instance& instance, const Configuration& configuration,
                                   Measure what);

/// A statistic with its 95% interval.
struct Estimate {
  double value;
  double low;
  double high;
};

/// The percentile bootstrap over `size` observations, with 2000 resamples from a fixed seed. `statistic`
/// gets the indices of a sample.
[[nodiscard]] Estimate bootstrap(std::size_t size,
                                 const std::function<double(std::span<const std::size_t>)>& statistic);
[[nodiscard]] Estimate estimate_ratio(const Paired& paired);

struct Summary {
  double best_cost;
  double max_violation;
  double median_gap;  ///< To `best`.
  double reached;     ///< The share of all runs, failed ones included, that reached `best`.
};
[[nodiscard]] Summary summarize(const Configuration& configuration, const Run* best);

}  // namespace weber::results
