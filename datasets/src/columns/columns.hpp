// Which column has which role?
#pragma once

#include <optional>

#include "columns/geography.hpp"
#include "columns/look_up.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

struct TermColumn {
  std::optional<std::size_t> column{};
  std::string asked_as{};  ///< Empty for a guess.
};

struct Columns {
  Indices coordinates;
  std::optional<std::size_t> weight;
  std::vector<DegreeColumn> degrees;  ///< The coordinates again, if they are a latitude and a longitude.
  std::optional<std::size_t> load;
  TermColumn capacity;
  TermColumn opening_cost;
  TermColumn must_open;
  TermColumn min_load;
  TermColumn handling_cost;
  std::vector<std::optional<std::size_t>> further;  ///< One for each of the options'.
  std::optional<std::size_t> name;
  std::optional<std::size_t> id;  ///< It may be the name too.
  Indices position_parts;         ///< What derived coordinates come from.
  Indices unused;                 ///< The others that hold numbers, or yes and no.
};

[[nodiscard]] Columns choose_columns(const Source& source, const ReadOptions& options, Notes& notes);

}  // namespace weber::datasets
