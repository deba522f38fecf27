#pragma once

#include <span>

#include "columns/geography.hpp"
#include "values/cell_reader.hpp"

namespace weber::datasets {

/// Reads a row's latitude and longitude, in the order of `pair`, and refuses what is not on the globe.
/// Without `geo` only the latitude's range is checked, and not even that if the user chose the columns.
void read_degrees(CellReader& reader, const Row& row, std::span<const DegreeColumn> pair,
                  const ReadOptions& options, std::span<double> out);

}  // namespace weber::datasets
