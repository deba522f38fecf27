#pragma once

#include "columns/columns.hpp"
#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// Reads the loads, capacities, opening costs, flags, names and lines that the options ask for.
void read_extras(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out);

}  // namespace weber::datasets
