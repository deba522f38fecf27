// What the reader of any format hands to the common code: cells, and what the format says about them.
#pragma once

#include <armadillo>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "weber/datasets/table.hpp"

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
  std::string fault;  ///< What is then wrong with the cell of origin.
};

struct Source {
  std::shared_ptr<const Table> table;
  Dots dots = Dots::certain;
  std::vector<std::size_t> coordinates{};  ///< Where the format defines them.
  std::vector<std::size_t> labels{};       ///< Columns that the format declares not to be quantities.
  std::optional<DerivedColumns> derived{};
  std::string crs{};  ///< As PointTable has them.
  std::vector<std::string> ids{};
  const arma::mat* numbers = nullptr;  ///< The cells of an array, one row a column. The table owns them.
};

using Notes = std::vector<std::string>;

}  // namespace weber::datasets
