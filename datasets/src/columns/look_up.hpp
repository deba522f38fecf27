// Columns as users and messages name them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "weber/datasets/table.hpp"
#include "weber/datasets/wording.hpp"

namespace weber::datasets {

using Indices = std::vector<std::size_t>;

[[nodiscard]] bool contains(const Indices& columns, std::size_t column);

/// The columns that a name, a number or a range stands for; none if there is no such column.
[[nodiscard]] Indices find_columns(const Table& table, std::string_view wanted);
/// The same, but refuses with a suggestion if there is none.
[[nodiscard]] Indices look_up(const Table& table, std::string_view wanted);

/// The column's name, or "column 3".
[[nodiscard]] std::string column_name(const Table& table, std::size_t column);
/// The first few of the columns, for a message.
[[nodiscard]] std::string listed(const Table& table, const Indices& columns);
/// What makes these two the latitude and the longitude.
[[nodiscard]] std::vector<Setting> position_settings(const Table& table, std::size_t latitude,
                                                     std::size_t longitude);

}  // namespace weber::datasets
