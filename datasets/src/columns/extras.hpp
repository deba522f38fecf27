// The columns beside coordinates and weights: loads, capacities, opening costs and names.
#pragma once

#include "columns/columns.hpp"
#include "columns/survey.hpp"

namespace weber::datasets {

/// Refuses several, for the setting that is worded as `option`.
[[nodiscard]] std::optional<std::size_t> only_column(const Table& table, const Indices& found,
                                                     const std::string& option);
/// Sets `load`, `further`, and the columns of a facility's terms.
void choose_amounts(const Survey& survey, const ReadOptions& options, Columns& chosen, Notes& notes);
/// Whether the column is the weight, or one of those.
[[nodiscard]] bool is_amount(const Columns& chosen, std::size_t column);
[[nodiscard]] Indices without_a_role(const Table& table, const Columns& chosen);
/// Among the columns that are left: one that is named so, or else one of distinct texts, or else an id.
[[nodiscard]] std::optional<std::size_t> choose_name(const Survey& survey, const ReadOptions& options,
                                                     const Columns& chosen);
/// Once all roles are given out.
[[nodiscard]] Indices find_unused(const Survey& survey, const Columns& chosen);

}  // namespace weber::datasets
