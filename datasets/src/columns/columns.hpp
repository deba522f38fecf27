// Which columns are the coordinates, and which one is the weight?
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

struct Columns {
  std::vector<std::size_t> coordinates;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> latitude;  ///< Which of the coordinates must be one.
};

[[nodiscard]] Columns choose_columns(const Source& source, const ReadOptions& options, Notes& notes);

/// The column's name, or "column 3".
[[nodiscard]] std::string column_name(const Table& table, std::size_t column);

}  // namespace weber::datasets
