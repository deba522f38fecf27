// The one rule by which results are scored against the paper.
#pragma once

#include <optional>
#include <string>
#include <vector>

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
};

/// The paper's numbers come from its released scripts, and so from this merit function.
inline constexpr std::string_view replication_merit = "released";

/// The rule in words, for the report.
[[nodiscard]] std::string verdict_rule();
[[nodiscard]] std::string_view to_string(Outcome outcome);

/// The result of the built-in definition of that name, or null.
[[nodiscard]] const Result* find_builtin(const std::vector<Result>& results, std::string_view name);
[[nodiscard]] Finding judge(const Claim& claim, const std::vector<Result>& results);

}  // namespace weber::results
