// The formats that hold arrays of numbers. A matrix has one point a row.
#pragma once

#include <string>
#include <string_view>

#include "table/source.hpp"

namespace weber::datasets {

[[nodiscard]] bool is_hdf5(std::string_view bytes);
/// Also netCDF-4 and MATLAB 7.3. The sheet of the options names the table, if the file has several.
[[nodiscard]] Source read_hdf5(std::string bytes, const ReadOptions& options, Notes& notes);

[[nodiscard]] bool is_mat(std::string_view bytes);
/// MATLAB's formats 5 to 7.
[[nodiscard]] Source read_mat(std::string bytes, const ReadOptions& options, Notes& notes);

[[nodiscard]] bool is_npy(std::string_view bytes);
[[nodiscard]] Source read_npy(std::string_view bytes, Notes& notes);

}  // namespace weber::datasets
