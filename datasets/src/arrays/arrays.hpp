// The formats that hold arrays of numbers. A matrix has one point a row.
#pragma once

#include <string>

#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

[[nodiscard]] Source read_hdf5(std::string bytes, const ReadOptions& options, Notes& notes);

}  // namespace weber::datasets
