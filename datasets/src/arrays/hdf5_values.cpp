#include "arrays/hdf5_values.hpp"

#include <algorithm>
#include <cmath>

#include "arrays/hdf5_handle.hpp"
#include "arrays/variables.hpp"
#include "base/large.hpp"
#include "cells/numbers.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

void require_written(hid_t file, const std::string& name, bool may_be_virtual);

/// The library puts the fill value wherever a source is lacking, and an image cannot reach other files.
void require_sources(hid_t file, hid_t dataset, hid_t creation, const std::string& name) {
  std::size_t count = 0;
  require_hdf5(H5Pget_virtual_count(creation, &count) >= 0);
  const auto text = [&](auto get, std::size_t index) {
    std::string result(1024, '\0');
    result.resize(std::clamp<ssize_t>(get(creation, index, result.data(), result.size()), 0, 1023));
    return result;
  };
  hssize_t covered = 0;
  for (std::size_t index = 0; index < count; ++index) {
    const std::string source = text(H5Pget_virtual_dsetname, index);
    if (text(H5Pget_virtual_filename, index) != "." || H5Lexists(file, source.c_str(), H5P_DEFAULT) <= 0)
      break;
    require_written(file, source, false);
    covered += std::max<hssize_t>(H5Sget_select_npoints(Handle{H5Pget_virtual_vspace(creation, index)}), 0);
  }
  if (covered < H5Sget_simple_extent_npoints(Handle{H5Dget_space(dataset)})) {
    refuse(
        "{} is a virtual data set, and its values are missing from this file; copy them into one of its own",
        in_quotes(name));
  }
}

void require_chunks(hid_t dataset, hid_t creation, const std::string& name) {
  std::vector<hsize_t> shape = shape_of(dataset);
  hsize_t chunk[2] = {1, 1};
  if (shape.size() > 2) return;
  shape.resize(2, 1);
  require_hdf5(H5Pget_chunk(creation, 2, chunk) > 0 && chunk[0] > 0 && chunk[1] > 0);
  for (hsize_t at[2] = {0, 0}; at[0] < shape[0]; at[0] += chunk[0]) {
    for (at[1] = 0; at[1] < shape[1]; at[1] += chunk[1]) {
      if (hsize_t size = 0; H5Dget_chunk_storage_size(dataset, at, &size) >= 0 && size > 0) continue;
      refuse("row {}, column {} of {}: the values from here were never written, and are missing", at[0] + 1,
             at[1] + 1, in_quotes(name));
    }
  }
}

/// What was never written reads as zeros, which would pass for points.
void require_written(hid_t file, const std::string& name, bool may_be_virtual) {
  const Handle dataset{H5Dopen2(file, name.c_str(), H5P_DEFAULT)};
  const Handle creation{H5Dget_create_plist(dataset)};
  const H5D_layout_t layout = H5Pget_layout(creation);
  if (H5Pget_external_count(creation) != 0 || (layout == H5D_VIRTUAL && !may_be_virtual))
    refuse("{} keeps its numbers in other files", in_quotes(name));
  if (layout == H5D_VIRTUAL) return require_sources(file, dataset, creation, name);
  if (layout == H5D_CHUNKED) return require_chunks(dataset, creation, name);
  if (H5Dget_storage_size(dataset) == 0)
    refuse("{} was never written, so its values are missing", in_quotes(name));
}

std::vector<double> number_attribute(hid_t dataset, const char* name) {
  if (H5Aexists(dataset, name) <= 0) return {};
  const Handle attribute{H5Aopen(dataset, name, H5P_DEFAULT)};
  if (!is_numeric(Handle{H5Aget_type(attribute)})) {
    const auto number = parse_plain_number(trim(text_attribute(dataset, name)));
    return number ? std::vector{*number} : std::vector<double>{};
  }
  const hssize_t count = H5Sget_simple_extent_npoints(Handle{H5Aget_space(attribute)});
  require_hdf5(count >= 0 && count < 1 << 16);
  std::vector<double> numbers(count);
  require_hdf5(count == 0 || H5Aread(attribute, H5T_NATIVE_DOUBLE, numbers.data()) >= 0);
  return numbers;
}

double first_or(const std::vector<double>& numbers, double otherwise) {
  return numbers.empty() ? otherwise : numbers[0];
}

/// What netCDF writes for a missing value, where the variable has no _FillValue. Bytes have none.
std::optional<double> default_netcdf_fill(hid_t type) {
  const std::size_t bytes = H5Tget_size(type);
  if (H5Tget_class(type) == H5T_FLOAT) return 0x1.ep+122;
  if (bytes == 1) return std::nullopt;
  const double range = std::ldexp(1.0, 8 * static_cast<int>(bytes));
  return H5Tget_sign(type) == H5T_SGN_NONE ? range - 1 : 1 - range / 2;
}

std::vector<double> fill_values(hid_t dataset, hid_t type) {
  std::vector<double> fills;
  for (const char* name : {"_FillValue", "missing_value"}) {
    for (const double fill : number_attribute(dataset, name)) fills.push_back(fill);
  }
  const bool is_netcdf = H5Aexists(dataset, "_Netcdf4Coordinates") > 0 ||
                         H5Aexists_by_name(dataset, "/", "_NCProperties", H5P_DEFAULT) > 0;
  if (const auto usual = default_netcdf_fill(type);
      usual && is_netcdf && H5Aexists(dataset, "_FillValue") <= 0)
    fills.push_back(*usual);
  // HDF5's own fill value. Zero is its default, and bytes have no value to spare.
  double fill = 0;
  if (H5Tget_size(type) > 1 &&
      H5Pget_fill_value(Handle{H5Dget_create_plist(dataset)}, H5T_NATIVE_DOUBLE, &fill) >= 0 && fill != 0) {
    fills.push_back(fill);
  }
  return fills;
}

void apply_conventions(hid_t dataset, arma::mat& values) {
  const Handle type{H5Dget_type(dataset)};
  const bool whole = H5Tget_class(type) == H5T_INTEGER;
  const bool is_unsigned = whole && lower(text_attribute(dataset, "_Unsigned")) == "true";
  const double wrap = is_unsigned ? std::ldexp(1.0, 8 * static_cast<int>(H5Tget_size(type))) : 0;
  const bool single = !whole && H5Tget_size(type) == sizeof(float);
  const auto as_stored = [&](double value) {
    if (single && std::abs(value) <= std::numeric_limits<float>::max())
      return double{static_cast<float>(value)};
    return value < 0 ? value + wrap : value;
  };

  std::vector<double> fills = fill_values(dataset, type);
  std::ranges::transform(fills, fills.begin(), as_stored);
  std::vector<double> range = number_attribute(dataset, "valid_range");
  if (range.size() != 2) {
    range = {first_or(number_attribute(dataset, "valid_min"), -HUGE_VAL),
             first_or(number_attribute(dataset, "valid_max"), HUGE_VAL)};
  }
  std::ranges::transform(range, range.begin(), as_stored);
  const double scale = first_or(number_attribute(dataset, "scale_factor"), 1);
  const double offset = first_or(number_attribute(dataset, "add_offset"), 0);
  const bool unbounded = range[0] == -HUGE_VAL && range[1] == HUGE_VAL;
  if (wrap == 0 && fills.empty() && unbounded && scale == 1 && offset == 0) return;
  for (double& value : values) {
    if (value < 0) value += wrap;
    const bool missing = value < range[0] || value > range[1] || std::ranges::count(fills, value) > 0;
    value = missing ? filled_in : value * scale + offset;
  }
}

}  // namespace

arma::mat read_dataset(hid_t file, const std::string& name) {
  require_written(file, name, true);
  const Handle dataset{H5Dopen2(file, name.c_str(), H5P_DEFAULT)};
  std::vector<hsize_t> shape = shape_of(dataset);
  shape.resize(2, 1);
  arma::mat values = large_matrix(shape[1], shape[0]);
  values.zeros();  // The library may leave a part as it is.
  require_hdf5(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.memptr()) >= 0);
  apply_conventions(dataset, values);
  return values;
}

}  // namespace weber::datasets
