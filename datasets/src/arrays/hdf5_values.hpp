#pragma once

#include <hdf5.h>

#include <armadillo>
#include <string>

namespace weber::datasets {

/// A numeric vector or matrix with each of its rows as a column, under netCDF's conventions: packed values
/// are unpacked, and missing ones become `filled_in`. Refuses one with parts that were never written.
[[nodiscard]] arma::mat read_dataset(hid_t file, const std::string& name);

}  // namespace weber::datasets
