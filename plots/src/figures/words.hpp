// How figures and tables name and round things.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "weber/results/cost_comparison.hpp"

namespace weber::plots {

inline constexpr std::array<const char*, 3> merit_names{"released", "printed", "smoothed"};

/// A label such as "bdca-skip, lambda_skip = 30" or "iris, linf", in the paper's names and symbols.
[[nodiscard]] std::string in_symbols(std::string_view label);
[[nodiscard]] std::string parameter_symbol(std::string_view name);
/// Letters, digits and underscores, with single hyphens for the rest: safe in a file name and in a link.
[[nodiscard]] std::string slug(std::string_view text);

/// Empty for NaN, which is a missing value.
[[nodiscard]] std::string number(std::string_view pattern, double value);
[[nodiscard]] std::string percent(double share);
/// "1 problem", "2 problems"
[[nodiscard]] std::string counted(std::size_t count, std::string_view thing);

/// "+0.12%*", with the star where the signed-rank test finds a difference.
[[nodiscard]] std::string cost_change(const results::CostComparison& costs);
[[nodiscard]] std::string p_value_text(double p_value);
[[nodiscard]] std::string p_value_text(const results::CostComparison& costs);
/// "+0.12%* (0 lower, 70 higher, p < 0.001)"
[[nodiscard]] std::string cost_verdict(const results::CostComparison& costs);
/// For several comparisons: "higher in 2, lower in 0 of 15".
[[nodiscard]] std::string cost_verdict(const std::vector<results::CostComparison>& all);

}  // namespace weber::plots
