// Whether a method that takes less also ends as low as its baseline.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "weber/results/result.hpp"

namespace weber::results {

/// Two costs that differ by at most this share are tied.
inline constexpr double tie_tolerance = 1e-3;

/// A configuration's final costs against its baseline's, start by start.
struct CostComparison {
  std::size_t pairs = 0;
  std::size_t lower = 0;
  std::size_t higher = 0;
  double mean_change = 0;  ///< Of the mean cost, as a share of the baseline's.
  double p_value = 1;      ///< Of the signed-rank test on the relative differences that are no ties.
  /// 1 if the test finds the costs higher at the 5% level, -1 if lower, and else 0.
  int direction = 0;
};

/// Nothing for the baseline itself, or without a start from which both ran.
[[nodiscard]] std::optional<CostComparison> compare_costs(const Instance& instance,
                                                          const Configuration& configuration);

struct SignedRanks {
  double p_value;  ///< Two-sided: exact for up to 200 differences, and by the normal approximation above.
  double excess;   ///< The ranks of the positive differences, less those of the negative ones.
};

/// Wilcoxon's test that the differences are symmetric about 0. Zeros are left out, and equal sizes share
/// their mean rank.
[[nodiscard]] SignedRanks signed_rank_test(std::span<const double> differences);

}  // namespace weber::results
