// From cells to distances.
#pragma once

#include "values/cell_reader.hpp"
#include "weber/datasets/read_distances.hpp"

namespace weber::datasets {

/// As a list of pairs if two columns hold ids, and otherwise as a grid.
void interpret_distances(const Source& source, const DistanceOptions& options, DistanceData& out);

/// NaN if the cell is blank, or marks the distance as missing or infinite.
[[nodiscard]] double read_distance(CellReader& reader, const Row& row, std::size_t column);

/// Where the origins are the destinations, a table may leave out its diagonal, or one of its two triangles.
void complete_square(DistanceData& data, bool has_same_places);

}  // namespace weber::datasets
