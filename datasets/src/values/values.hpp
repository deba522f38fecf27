#pragma once

#include "columns/columns.hpp"
#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// Fills the points and weights of `out` from every row, or names the first cell that is not fit.
void read_values(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out);

}  // namespace weber::datasets
