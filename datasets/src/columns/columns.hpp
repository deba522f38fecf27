// Which columns are the coordinates, and which one is the weight?
#pragma once

#include <optional>

#include "columns/geography.hpp"
#include "columns/look_up.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

struct Columns {
  Indices coordinates;
  std::optional<std::size_t> weight;
  std::vector<DegreeColumn> degrees;  ///< The coordinates again, if they are a latitude and a longitude.
  std::optional<std::size_t> load;
  std::optional<std::size_t> capacity;
  std::optional<std::size_t> opening_cost;
  std::optional<std::size_t> name;
};

[[nodiscard]] Columns choose_columns(const Source& source, const ReadOptions& options, Notes& notes);

}  // namespace weber::datasets
