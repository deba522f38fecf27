// Methods ranked over many problems by their mean gap, after Demšar (2006). Pairs are tested on their own
// gaps and not on the ranks, which depend on the other methods (Benavoli, Corani and Mangili, 2016).
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "weber/results/study.hpp"

namespace weber::results {

struct RankedMethod {
  std::string label;
  double mean_rank = 0;  ///< 1 is best. Tied methods share the mean of their ranks, and a failure ranks last.
  double mean_gap = 0;   ///< NaN if any run failed.
  std::size_t reached = 0;  ///< On how many problems its best run has no gap.
};

/// Two methods by their places in the ranking, the better one first.
struct PairTest {
  std::size_t first;
  std::size_t second;
  std::size_t wins = 0;  ///< On how many problems the first has the lower mean gap.
  std::size_t losses = 0;
  double p_value = 1;  ///< Of the signed-rank test, with Holm's correction for all pairs.
};

struct Ranking {
  std::size_t problems = 0;           ///< Those on which every method ran. No other counts.
  std::vector<RankedMethod> methods;  ///< The best first.
  std::vector<PairTest> pairs;        ///< (0, 1), (0, 2), ..., (1, 2), ...
};

[[nodiscard]] Ranking rank_methods(const Instances& instances);

/// Holm's (1979) adjusted p-values, in the same order.
[[nodiscard]] std::vector<double> holm_correction(std::vector<double> p_values);

}  // namespace weber::results
