// What the reader of any format hands to the common code: cells, and what the format says about them.
#pragma once

#include <memory>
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

struct Source {
  std::shared_ptr<const Table> table;
  Dots dots = Dots::certain;
  std::vector<std::size_t> coordinates{};  ///< Where the format defines them.
  std::vector<std::size_t> labels{};       ///< Columns that the format declares not to be quantities.
};

using Notes = std::vector<std::string>;

}  // namespace weber::datasets
