// The readers' choice of columns alone. frame.hpp reads a whole table that is in memory.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

/// Columns count from 0.
struct ColumnChoice {
  std::vector<std::size_t> coordinates;  ///< With `geo`: latitude, longitude.
  std::optional<std::size_t> weight;
  std::optional<std::size_t> load;
  std::optional<std::size_t> capacity;
  std::optional<std::size_t> opening_cost;
  std::optional<std::size_t> name;
  bool lon_lat = false;  ///< As in PointTable.
  bool lat_lon = false;
  std::vector<std::string> notes;
};

/// Whether columns of two tables may be paired: their names are the same, have one role, or one of them says
/// nothing.
[[nodiscard]] bool may_name_one_axis(const std::string& first, const std::string& second);

/// How many of a table's first rows the choice depends on.
[[nodiscard]] std::size_t rows_to_choose_by(std::size_t columns);

/// `samples` has those first cells of each column. Throws std::invalid_argument where a reader would.
[[nodiscard]] ColumnChoice choose_columns(std::vector<std::string> names,
                                          const std::vector<std::vector<std::string>>& samples,
                                          const ReadOptions& options);

}  // namespace weber::datasets
