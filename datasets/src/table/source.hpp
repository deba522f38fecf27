// What the reader of any format hands to the common code: cells, and what the format says about them.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "table/column_table.hpp"

namespace weber::datasets {

/// How far "1.234" can be trusted to be a little over one.
enum class Dots {
  certain,   ///< The format says so.
  usual,     ///< Unless other cells have decimal commas.
  likely,    ///< The same, with a note.
  doubtful,  ///< Only if other cells prove it.
};

/// The last two columns of a table, where the reader has worked them out from others. They hold plain
/// numbers, and are empty where that failed.
struct DerivedColumns {
  std::array<std::size_t, 2> origins;
  std::string fault;               ///< What is then wrong with the cell of origin.
  std::vector<std::size_t> parts;  ///< All columns that they come from.
};

struct Source {
  std::shared_ptr<const Table> table{};
  Dots dots = Dots::certain;
  std::vector<std::size_t> coordinates{};  ///< Where the format defines them.
  std::vector<std::size_t> labels{};       ///< Columns that the format declares not to be quantities.
  std::optional<DerivedColumns> derived{};
  std::string crs{};  ///< As PointTable has them.
  std::vector<std::string> ids{};
  ReferenceSystem system{};
  std::optional<std::size_t> geometry{};  ///< As a Frame has it.
  const ColumnTable* by_columns =
      nullptr;                             ///< The table again, or all but its derived columns, if it is one.
  bool may_have_row_labels = true;         ///< In first columns without names.
  std::vector<std::size_t> radians{};      ///< Columns that the format declares to be in radians.
  std::vector<std::string> passed_over{};  ///< The file's arrays of numbers that are no part of the table.
};

using Notes = std::vector<std::string>;

}  // namespace weber::datasets
