#include "hdf5_group.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hdf5.h>

#include <algorithm>
#include <cstring>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace weber::results::hdf5 {
namespace {

using Extent = std::vector<hsize_t>;

Handle adopt(hid_t id) {
  if (id < 0) throw std::runtime_error("it is not a whole HDF5 file");
  return {new hid_t(id), [](const hid_t* owned) {
            H5Idec_ref(*owned);
            delete owned;
          }};
}

/// HDF5 wants a name even for a file in memory, and no other file, open or on disk, may have it.
std::string image_name() {
  static std::size_t count = 0;
  return fmt::format("/dev/null/weber-{}", ++count);
}

Handle in_memory() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  Handle access = adopt(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_fapl_core(*access, std::size_t{1} << 20, false);
  return access;
}

/// Makes `bytes` the file's memory, which so outlives its closing. H5Fget_file_image would be simpler, but
/// in HDF5 1.10 it leaves a wrong checksum on the superblock.
void keep_image_in(std::string& bytes, hid_t access) {
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.udata = &bytes;
  callbacks.udata_copy = [](void* same) { return same; };
  callbacks.udata_free = [](void* /*same*/) { return 0; };
  callbacks.image_free = [](void* /*memory*/, H5FD_file_image_op_t /*when*/, void* /*owner*/) { return 0; };
  callbacks.image_realloc = [](void* /*old*/, std::size_t size, H5FD_file_image_op_t /*when*/,
                               void* owner) -> void* {
    auto& memory = *static_cast<std::string*>(owner);
    try {
      memory.resize(size);
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
    return memory.data();
  };
  H5Pset_file_image_callbacks(access, &callbacks);
}

Handle text_type(std::size_t width) {
  Handle type = adopt(H5Tcopy(H5T_C_S1));
  H5Tset_size(*type, width);
  H5Tset_cset(*type, H5T_CSET_UTF8);
  H5Tset_strpad(*type, H5T_STR_NULLPAD);
  return type;
}

template <class T>
hid_t number_type() {
  if constexpr (std::is_floating_point_v<T>) return H5T_NATIVE_DOUBLE;
  return std::is_signed_v<T> ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
}

/// Calls `put(type, data)` on the values as HDF5 wants them in memory.
template <class T, class Put>
void pack(const std::vector<T>& values, const Put& put) {
  if constexpr (std::is_same_v<T, std::string>) {
    std::size_t width = 1;
    for (const std::string& text : values) width = std::max(width, text.size());
    std::string padded(width * values.size(), '\0');
    for (std::size_t i = 0; i < values.size(); ++i) values[i].copy(&padded[i * width], width);
    put(*text_type(width), padded.data());
  } else {
    put(number_type<T>(), values.data());
  }
}

/// The reverse, where `take(type, data)` fills the memory.
template <class T, class Take>
std::vector<T> unpack(std::size_t count, hid_t stored_type, const Take& take) {
  std::vector<T> values(count);
  if (count == 0) return values;
  if constexpr (std::is_same_v<T, std::string>) {
    if (H5Tis_variable_str(stored_type) > 0) {  // What h5py writes when someone edits a file.
      std::vector<char*> texts(count);
      take(stored_type, texts.data());
      for (std::size_t i = 0; i < count; ++i) {
        if (texts[i] != nullptr) values[i] = texts[i];
        H5free_memory(texts[i]);
      }
      return values;
    }
    const std::size_t width = H5Tget_size(stored_type);
    std::string padded(width * count, '\0');
    take(H5Tget_class(stored_type) == H5T_STRING ? stored_type : H5I_INVALID_HID, padded.data());
    for (std::size_t i = 0; i < count; ++i) {
      values[i].assign(&padded[i * width], strnlen(&padded[i * width], width));
    }
  } else {
    take(number_type<T>(), values.data());
  }
  return values;
}

/// The index of chunks has no checksum, and HDF5 reads a chunk that it cannot find as zeros.
bool has_all_chunks(hid_t dataset, const Shape& shape) {
  const Handle creation = adopt(H5Dget_create_plist(dataset));
  if (shape.empty() || H5Pget_layout(*creation) != H5D_CHUNKED) return true;
  Extent chunk(shape.size());
  H5Pget_chunk(*creation, static_cast<int>(chunk.size()), chunk.data());
  for (Extent offset(shape.size(), 0); offset[0] < shape[0]; offset[0] += chunk[0]) {
    hsize_t bytes = 0;
    std::uint32_t skipped_filters = 0;
    if (H5Dget_chunk_storage_size(dataset, offset.data(), &bytes) < 0) return false;
    if (bytes <= 4 || bytes > (hsize_t{1} << 30)) return false;
    std::string raw(bytes, '\0');
#if H5_VERSION_GE(2, 0, 0)
    std::size_t room = raw.size();
    const herr_t status =
        H5Dread_chunk2(dataset, H5P_DEFAULT, offset.data(), &skipped_filters, raw.data(), &room);
#else
    const herr_t status = H5Dread_chunk(dataset, H5P_DEFAULT, offset.data(), &skipped_filters, raw.data());
#endif
    if (status < 0 || skipped_filters != 0) return false;
  }
  return true;
}

template <class Info>
herr_t collect_name(hid_t /*object*/, const char* name, const Info* /*info*/, void* names) {
  static_cast<std::vector<std::string>*>(names)->emplace_back(name);
  return 0;
}

}  // namespace

Group::Group(Handle file, Handle group, std::string path)
    : file_(std::move(file)), group_(std::move(group)), path_(std::move(path)) {}

std::string Group::build_file(const std::function<void(const Group&)>& fill) {
  std::string bytes;
  const Handle access = in_memory();
  keep_image_in(bytes, *access);
  // The layout of HDF5 1.8 is the oldest with checksums on its metadata.
  H5Pset_libver_bounds(*access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  const Handle creation = adopt(H5Pcreate(H5P_FILE_CREATE));
  H5Pset_istore_k(*creation, 2);  // Most datasets are one chunk, and need no large index.
  Handle file = adopt(H5Fcreate(image_name().c_str(), H5F_ACC_TRUNC, *creation, *access));
  fill({file, adopt(H5Gopen2(*file, "/", H5P_DEFAULT)), "/"});
  const ssize_t size = H5Fflush(*file, H5F_SCOPE_GLOBAL) < 0 ? -1 : H5Fget_file_image(*file, nullptr, 0);
  if (size < 0) throw std::runtime_error("HDF5 cannot complete the file");
  file.reset();
  bytes.resize(static_cast<std::size_t>(size));
  return bytes;
}

Group Group::open_file(std::string_view bytes) {
  const Handle access = in_memory();
  H5Pset_file_image(*access, const_cast<char*>(bytes.data()), bytes.size());
  const Handle file = adopt(H5Fopen(image_name().c_str(), H5F_ACC_RDONLY, *access));
  return {file, adopt(H5Gopen2(*file, "/", H5P_DEFAULT)), "/"};
}

void Group::fail(const std::string& name, std::string_view cause) const {
  throw std::runtime_error(fmt::format("{}{} {}", path_, name, cause));
}

void Group::check(int status, const std::string& name) const {
  if (status < 0) fail(name, "fails its checksum or has the wrong type");
}

Handle Group::own(std::int64_t id, const std::string& name) const {
  if (id < 0) fail(name, "is missing or cannot be opened");
  return adopt(id);
}

Group Group::create(const std::string& name) const {
  const hid_t id = H5Gcreate2(*group_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  return {file_, own(id, name), path_ + name + "/"};
}

Group Group::open(const std::string& name) const {
  return {file_, own(H5Gopen2(*group_, name.c_str(), H5P_DEFAULT), name), path_ + name + "/"};
}

Handle Group::open_dataset(const std::string& name) const {
  return own(H5Dopen2(*group_, name.c_str(), H5P_DEFAULT), name);
}

bool Group::has(const std::string& name) const {
  const htri_t found = H5Lexists(*group_, name.c_str(), H5P_DEFAULT);
  check(found, name);
  return found > 0;
}

bool Group::has_attribute(const std::string& name) const {
  const htri_t found = H5Aexists(*group_, name.c_str());
  check(found, name);
  return found > 0;
}

std::vector<std::string> Group::members() const {
  std::vector<std::string> names;
  check(H5Literate(*group_, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect_name<H5L_info_t>, &names), "");
  return names;
}

std::vector<std::string> Group::attributes() const {
  std::vector<std::string> names;
  check(H5Aiterate2(*group_, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect_name<H5A_info_t>, &names), "");
  return names;
}

template <class T>
void Group::set(const std::string& attribute, const T& value) const {
  const Handle space = adopt(H5Screate(H5S_SCALAR));
  pack(std::vector<T>{value}, [&](hid_t type, const void* data) {
    const hid_t id = H5Acreate2(*group_, attribute.c_str(), type, *space, H5P_DEFAULT, H5P_DEFAULT);
    check(H5Awrite(*own(id, attribute), type, data), attribute);
  });
}

template <class T>
T Group::get(const std::string& attribute) const {
  const Handle stored = own(H5Aopen(*group_, attribute.c_str(), H5P_DEFAULT), attribute);
  if (H5Sget_simple_extent_npoints(*adopt(H5Aget_space(*stored))) != 1) fail(attribute, "is not one value");
  return unpack<T>(1, *adopt(H5Aget_type(*stored)),
                   [&](hid_t type, void* data) { check(H5Aread(*stored, type, data), attribute); })[0];
}

template <class T>
void Group::write(const std::string& name, const std::vector<T>& values, Shape shape) const {
  if (shape.empty()) shape = {values.size()};
  const Extent extent(shape.begin(), shape.end());
  const int rank = static_cast<int>(extent.size());
  const Handle space = adopt(H5Screate_simple(rank, extent.data(), nullptr));
  const Handle creation = adopt(H5Pcreate(H5P_DATASET_CREATE));
  if (!values.empty()) {
    constexpr std::size_t values_per_chunk = std::size_t{1} << 17;
    Extent chunk = extent;
    chunk[0] = std::clamp<std::size_t>(values_per_chunk / (values.size() / shape[0]), 1, shape[0]);
    H5Pset_chunk(*creation, rank, chunk.data());
    H5Pset_shuffle(*creation);
    H5Pset_deflate(*creation, 1);
    H5Pset_fletcher32(*creation);
  }
  pack(values, [&](hid_t type, const void* data) {
    const Handle dataset =
        own(H5Dcreate2(*group_, name.c_str(), type, *space, H5P_DEFAULT, *creation, H5P_DEFAULT), name);
    if (!values.empty()) check(H5Dwrite(*dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data), name);
  });
}

Shape Group::shape(const std::string& name) const {
  const Handle space = own(H5Dget_space(*open_dataset(name)), name);
  Extent extent(static_cast<std::size_t>(std::max(H5Sget_simple_extent_ndims(*space), 0)));
  H5Sget_simple_extent_dims(*space, extent.data(), nullptr);
  return {extent.begin(), extent.end()};
}

template <class T>
std::vector<T> Group::read(const std::string& name, const Shape& expected) const {
  const Shape found = shape(name);
  if (!expected.empty() && found != expected) {
    fail(name,
         fmt::format("has the shape ({}), not ({})", fmt::join(found, ", "), fmt::join(expected, ", ")));
  }
  const Handle dataset = open_dataset(name);
  if (!has_all_chunks(*dataset, found)) fail(name, "has lost some of its data");
  const std::size_t count = std::accumulate(found.begin(), found.end(), std::size_t{1}, std::multiplies{});
  return unpack<T>(count, *own(H5Dget_type(*dataset), name), [&](hid_t type, void* data) {
    check(H5Dread(*dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data), name);
  });
}

#define WEBER_STORED_TYPE(T)                                                          \
  template void Group::set(const std::string&, const T&) const;                       \
  template T Group::get(const std::string&) const;                                    \
  template void Group::write(const std::string&, const std::vector<T>&, Shape) const; \
  template std::vector<T> Group::read(const std::string&, const Shape&) const
WEBER_STORED_TYPE(double);
WEBER_STORED_TYPE(std::int64_t);
WEBER_STORED_TYPE(std::uint64_t);
WEBER_STORED_TYPE(std::string);

}  // namespace weber::results::hdf5
