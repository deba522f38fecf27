// Methods side by side over many problems.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "weber/results/result.hpp"
#include "weber/results/statistics.hpp"

namespace weber::results {

using Instances = std::vector<const Instance*>;
[[nodiscard]] Instances instances_of(const Result& result);

/// One compared method, wherever it was run.
struct Contender {
  std::string label;
  Settings settings;  ///< Those on its first problem.
  std::vector<std::pair<const Instance*, const Configuration*>> entries;
};
[[nodiscard]] std::vector<Contender> contenders(const Instances& instances);

/// A run has solved its problem if it ends within this share of the lowest cost from the same start.
inline constexpr double solved_tolerance = 1e-3;

/// The ratios of Dolan and Moré's profile, sorted: on each problem and start, what this method took over the
/// least that any method took to solve it, or infinity. Only local methods take part, and no problem
/// with a time budget.
[[nodiscard]] std::vector<double> performance_ratios(const Contender& contender, Measure what);
/// The gap of each run to its problem's best cost, sorted. A failed run has an infinite one.
[[nodiscard]] std::vector<double> final_gaps(const Contender& contender);
/// The geometric mean over the problems of the baseline's mean over this method's.
[[nodiscard]] double typical_ratio(const Contender& contender, Measure what);

struct Tally {
  std::size_t holds = 0;
  std::size_t out_of = 0;
};

/// lambda_skip hardly matters if, above this value, the best time ratio is within this factor of the worst.
inline constexpr double skip_threshold = 20;
inline constexpr double skip_spread = 1.25;

/// On how many problems each of the paper's conclusions holds under one merit function.
struct Conclusions {
  Tally slower_without_skipping;  ///< The interval of aBDCA's time ratio lies below 1.
  Tally skipping_repairs;         ///< Of those problems: with skipping it lies above 1.
  Tally skip_hardly_matters;      ///< Of the problems with a sweep.
  Tally any_skip_saves_time;      ///< Of the same problems: every time ratio above the threshold exceeds 1.
  double widest_spread = 1;
  std::size_t capped_cases = 0;  ///< Problems and sweeps in which some run hit the iteration cap.
};
/// Stand-ins take no part. A sweep counts only at the values that all sweeps of its problem share, so that
/// the merit functions are judged alike.
[[nodiscard]] Conclusions test_conclusions(const Instances& instances, const std::string& merit);
/// The same with every value of each sweep.
[[nodiscard]] Conclusions test_conclusions_on_whole_sweeps(const Instances& instances,
                                                           const std::string& merit);

}  // namespace weber::results
