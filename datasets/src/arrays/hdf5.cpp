// The variables of an HDF5 file, with what MATLAB, netCDF and pandas say about them.
#include <algorithm>

#include "arrays/arrays.hpp"
#include "arrays/hdf5_handle.hpp"
#include "arrays/hdf5_values.hpp"
#include "arrays/variables.hpp"
#include "base/foreign.hpp"
#include "cells/roles.hpp"

namespace weber::datasets {
namespace {

std::vector<std::string> object_names(hid_t file) {
  std::vector<std::string> names;
  const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
    if (link->type == H5L_TYPE_HARD) static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  require_hdf5(H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, collect, &names) >= 0);
  return names;
}

Variable describe_dataset(hid_t file, hid_t dataset, const std::string& name) {
  const std::vector<hsize_t> shape = shape_of(dataset);
  Variable variable{name, {shape.begin(), shape.end()}};
  const bool from_matlab = H5Aexists(dataset, "MATLAB_class") > 0;
  if (from_matlab) {
    std::ranges::reverse(variable.shape);
    variable.obstacle = H5Aexists(dataset, "MATLAB_empty") > 0  // It then holds its shape.
                            ? "is empty"
                            : obstacle_of_class(text_attribute(dataset, "MATLAB_class"));
    if (shape.size() == 1) variable.shape.push_back(1);
  }
  if (variable.obstacle.empty() && !is_numeric(Handle{H5Dget_type(dataset)}))
    variable.obstacle = "does not hold real numbers";
  const Handle type{H5Dget_type(dataset)};
  variable.is_logical =
      from_matlab ? variable.obstacle == obstacle_of_class("logical")
                  : H5Tget_class(type) == H5T_ENUM && H5Tget_size(type) == 1 && H5Tget_nmembers(type) == 2;
  variable.is_axis = text_attribute(dataset, "CLASS") == "DIMENSION_SCALE";
  variable.in_radians = names_radians(text_attribute(dataset, "units"));
  variable.load = [file, name, transposed = from_matlab && shape.size() == 2] {
    arma::mat matrix = read_dataset(file, name);
    if (transposed) arma::inplace_trans(matrix);
    return matrix;
  };
  return variable;
}

std::vector<Variable> list_variables(hid_t file, bool chosen) {
  std::vector<Variable> variables;
  std::vector<std::string> closed{"#refs#/",
                                  "#subsystem#/"};  // Groups whose data sets are a value's innards.
  for (const std::string& name : object_names(file)) {
    const auto is_inside = [&](const std::string& group) { return name.starts_with(group); };
    if (std::ranges::any_of(closed, is_inside)) continue;
    const Handle object{H5Oopen(file, name.c_str(), H5P_DEFAULT)};
    if (!chosen && H5Aexists(object, "pandas_type") > 0) {
      refuse("a pandas store, which weber does not read; convert it with pandas.read_hdf(FILE).to_csv(NEW)");
    }
    if (H5Aexists(object, "OCTAVE_NEW_FORMAT") > 0 || H5Aexists(object, "OCTAVE_EMPTY_MATRIX") > 0)
      refuse_octave();
    if (H5Aexists(object, "MATLAB_sparse") > 0) {
      variables.push_back({.name = name, .obstacle = obstacle_of_class("sparse")});
      closed.push_back(name + '/');
    } else if (H5Iget_type(object) == H5I_DATASET &&
               !text_attribute(object, "NAME").starts_with("This is a netCDF dimension but not")) {
      variables.push_back(describe_dataset(file, object, name));
    }
  }
  return variables;
}

/// The library would copy a file's image twice. With these it reads the caller's bytes, which must outlive
/// it.
H5FD_file_image_callbacks_t borrowing(std::string& bytes) {
  return {.image_malloc = [](std::size_t, H5FD_file_image_op_t, void* image) { return image; },
          .image_memcpy = [](void* to, const void*, std::size_t, H5FD_file_image_op_t, void*) { return to; },
          .image_realloc = [](void*, std::size_t, H5FD_file_image_op_t, void*) -> void* { return nullptr; },
          .image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; },
          .udata_copy = [](void* image) { return image; },
          .udata_free = [](void*) -> herr_t { return 0; },
          .udata = bytes.data()};
}

}  // namespace

bool is_hdf5(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); at = std::max<std::size_t>(512, 2 * at)) {
    if (bytes.substr(at).starts_with("\x89HDF\r\n\x1A\n")) return true;
  }
  return false;
}

Source read_hdf5(std::string bytes, const ReadOptions& options, Notes& notes) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access{H5Pcreate(H5P_FILE_ACCESS)};
  H5FD_file_image_callbacks_t callbacks = borrowing(bytes);
  require_hdf5(H5Pset_fapl_core(access, 1 << 20, false) >= 0 &&
               H5Pset_file_image_callbacks(access, &callbacks) >= 0 &&
               H5Pset_file_image(access, bytes.data(), bytes.size()) >= 0);
  // The library refuses an image under the name of a file that exists; this name cannot be one.
  const Handle file{H5Fopen("/dev/null/image", H5F_ACC_RDONLY, access)};
  return read_variables(list_variables(file, !options.sheet.empty()), options, notes);
}

}  // namespace weber::datasets
