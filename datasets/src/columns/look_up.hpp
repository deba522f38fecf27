// Columns as users and messages name them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "weber/datasets/table.hpp"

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
/// "--lat A --lon B", fit to paste into a shell.
[[nodiscard]] std::string position_flags(const Table& table, std::size_t latitude, std::size_t longitude);

}  // namespace weber::datasets
