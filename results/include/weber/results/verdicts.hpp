// The one rule by which results are scored against the paper.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "weber/results/cost_comparison.hpp"
#include "weber/results/published.hpp"
#include "weber/results/result.hpp"
#include "weber/results/statistics.hpp"

namespace weber::results {

enum class Outcome { reproduced, not_reproduced, not_comparable };

struct Finding {
  Claim claim;
  std::optional<Estimate> ours{};
  bool stand_in = false;
  Outcome outcome = Outcome::not_comparable;
  std::string reason{};
  /// Not comparable only because our interval straddles an end of the agreeing range.
  bool undecided = false;
  /// For a claim on time: the same statistic of the work.
  std::optional<double> work_ratio{};
  /// For a claim on a ratio: one for each configuration that it covers.
  std::vector<CostComparison> costs{};
  std::size_t capped_runs = 0;  ///< Of those configurations.

  [[nodiscard]] bool depends_on_machine() const { return claim.quantity == Quantity::time_ratio; }
  /// The outcome as people read it, which tells "undecided" from "not comparable".
  [[nodiscard]] std::string_view verdict() const;
};

/// The paper's numbers come from its released scripts, and so from this merit function.
inline constexpr std::string_view replication_merit = "released";

/// The rule in words, for the report.
[[nodiscard]] std::string verdict_rule();
[[nodiscard]] std::string_view to_string(Outcome outcome);

/// The result of the built-in definition of that name, or null.
[[nodiscard]] const Result* find_builtin(const std::vector<Result>& results, std::string_view name);
[[nodiscard]] Finding judge(const Claim& claim, const std::vector<Result>& results);
/// The same, as if the paper had used this merit function.
[[nodiscard]] Finding judge_under(std::string_view merit, const Claim& claim,
                                  const std::vector<Result>& results);

}  // namespace weber::results
