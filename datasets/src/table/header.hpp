#pragma once

#include <memory>
#include <string>
#include <vector>

#include "table/default_headers.hpp"
#include "weber/datasets/read_options.hpp"
#include "weber/datasets/table.hpp"

namespace weber::datasets {

/// The data rows of `grid` under the names of its header, if it has one: titles and comments are left out,
/// and a ragged row is refused. `grid` yields no empty rows.
[[nodiscard]] std::shared_ptr<Table> below_header(std::shared_ptr<const Table> grid,
                                                  const ReadOptions& options, std::vector<std::string>& notes,
                                                  const Spelling& spelling = {});

}  // namespace weber::datasets
