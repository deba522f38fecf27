#pragma once

#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

/// Where a position stands in one cell, or has columns for degrees, minutes and seconds, adds two columns of
/// plain numbers to the source and makes them its coordinates. `options.columns` may name the one cell, and
/// is then cleared.
void derive_position(Source& source, ReadOptions& options, Notes& notes);

}  // namespace weber::datasets
