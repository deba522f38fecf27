// From cells to points: what files of every format and data frames have in common.
#pragma once

#include <functional>

#include "table/source.hpp"
#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// `open` gives the cells. Each note and error begins with `name`.
[[nodiscard]] PointTable interpret(const std::string& name, const ReadOptions& options,
                                   const std::function<Source(Notes&)>& open);

}  // namespace weber::datasets
