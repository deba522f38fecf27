// From cells to points: what files of every format and data frames have in common.
#pragma once

#include <functional>

#include "table/source.hpp"
#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// Puts `name` before each note and error of `read`.
void under_name(const std::string& name, Notes& notes, const std::function<void()>& read);

/// `open` gives the cells.
[[nodiscard]] PointTable interpret(const std::string& name, const ReadOptions& options,
                                   const std::function<Source(Notes&)>& open);

}  // namespace weber::datasets
