#pragma once

#include <hdf5.h>

#include <string>
#include <vector>

#include "base/refuse.hpp"

namespace weber::datasets {

inline void require_hdf5(bool done) {
  if (!done) refuse("the HDF5 file is damaged, or uses a filter that is not installed");
}

class Handle {
 public:
  explicit Handle(hid_t id) : id_{id} { require_hdf5(id >= 0); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { H5Idec_ref(id_); }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

inline bool is_numeric(hid_t type) {
  return H5Tget_class(type) == H5T_FLOAT || H5Tget_class(type) == H5T_INTEGER;
}

inline std::vector<hsize_t> shape_of(hid_t dataset) {
  const Handle space{H5Dget_space(dataset)};
  std::vector<hsize_t> shape(std::max(H5Sget_simple_extent_ndims(space), 0));
  require_hdf5(H5Sget_simple_extent_dims(space, shape.data(), nullptr) >= 0);
  return shape;
}

/// Empty if there is no such attribute, or it is not one string.
inline std::string text_attribute(hid_t object, const char* name) {
  if (H5Aexists(object, name) <= 0) return "";
  const Handle attribute{H5Aopen(object, name, H5P_DEFAULT)};
  const Handle type{H5Aget_type(attribute)};
  if (H5Tget_class(type) != H5T_STRING || H5Sget_simple_extent_npoints(Handle{H5Aget_space(attribute)}) != 1)
    return "";
  if (H5Tis_variable_str(type) > 0) {
    char* held = nullptr;
    require_hdf5(H5Aread(attribute, type, static_cast<void*>(&held)) >= 0);
    std::string text = held != nullptr ? held : "";
    H5free_memory(held);
    return text;
  }
  require_hdf5(H5Tget_size(type) < 1 << 20);
  std::string text(H5Tget_size(type), '\0');
  require_hdf5(H5Aread(attribute, type, text.data()) >= 0);
  return text.substr(0, text.find('\0'));
}

}  // namespace weber::datasets
