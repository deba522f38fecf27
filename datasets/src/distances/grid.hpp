#pragma once

#include "table/sample.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_distances.hpp"

namespace weber::datasets {

/// A row for each origin, and a column for each destination. Either may have ids.
void read_grid(const Source& source, const Sample& sample, const DistanceOptions& options, DistanceData& out);

/// Refuses a grid that would take more memory than a file may have.
void check_grid_size(std::size_t rows, std::size_t columns);

}  // namespace weber::datasets
