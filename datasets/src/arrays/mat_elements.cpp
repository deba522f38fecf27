// A MAT-file is a header of 128 bytes and a tree of elements, each with a type and a size.
#include "arrays/mat_elements.hpp"

#include <matio.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "base/refuse.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {
namespace {

struct Element {
  std::size_t type;
  std::string_view data;
};

std::string inflated(std::string_view packed) {
  z_stream stream{};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner{&stream, inflateEnd};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
  stream.avail_in = packed.size();
  std::string bytes;
  std::string block(std::size_t{1} << 16, '\0');
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    status = inflate(&stream, Z_NO_FLUSH);
    require_mat(status == Z_OK || status == Z_STREAM_END);
    bytes.append(block, 0, block.size() - stream.avail_out);
    if (bytes.size() > max_file_bytes)
      refuse("a variable unpacks to more than the limit of {} GiB", max_file_bytes >> 30);
  }
  return bytes;
}

class ElementChecker {
 public:
  explicit ElementChecker(bool little_endian) : little_endian_{little_endian} {}

  Element take(std::string_view& bytes) const {
    require_mat(bytes.size() >= 8);
    const std::size_t tag = word(bytes, 0);
    const bool small = tag >> 16 != 0;  // Up to four bytes of data fit in the tag.
    const std::size_t size = small ? tag >> 16 : word(bytes, 1);
    require_mat(size <= (small ? 4 : bytes.size() - 8));
    const Element element{tag & 0xFFFF, bytes.substr(small ? 4 : 8, size)};
    const std::size_t padded = element.type == MAT_T_COMPRESSED ? size : (size + 7) / 8 * 8;
    bytes.remove_prefix(std::min(small ? 8 : 8 + padded, bytes.size()));
    return element;
  }

  /// Octave declares some arrays of text to be a few bytes longer than they are.
  Element take_unpacked(std::string_view bytes) const {
    const bool is_text =
        bytes.size() >= 20 && word(bytes, 0) == MAT_T_MATRIX && (word(bytes, 4) & 0xFF) == MAT_C_CHAR;
    return is_text && word(bytes, 1) < bytes.size() ? Element{MAT_T_MATRIX, bytes.substr(8)} : take(bytes);
  }

  void check_array(Element array, int depth) const {
    require_mat(array.type == MAT_T_MATRIX && depth < 100);
    std::vector<Element> parts;  // Flags, shape, name, and then what the class needs.
    while (!array.data.empty()) parts.push_back(take(array.data));
    if (parts.empty() && depth > 0) return;
    require_mat(parts.size() >= 3 && parts[0].type == MAT_T_UINT32 && parts[0].data.size() == 8);
    const std::size_t kind = word(parts[0].data, 0) & 0xFF;
    require_mat(kind >= MAT_C_CELL && kind <= MAT_C_OPAQUE);
    if (kind == MAT_C_OPAQUE) return;
    require_mat(parts[1].type == MAT_T_INT32 && parts[1].data.size() >= 8 && parts[1].data.size() % 4 == 0);
    require_mat(parts[2].type == MAT_T_INT8 || parts[2].type == MAT_T_UTF8);
    double count = 1;
    for (std::size_t axis = 0; axis < parts[1].data.size() / 4; ++axis) count *= word(parts[1].data, axis);

    if (kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64) {
      require_mat(parts.size() >= 4 && parts[3].type <= MAT_T_UINT64);
      const std::size_t width = Mat_SizeOf(static_cast<matio_types>(parts[3].type));
      require_mat(width > 0 && count * width == parts[3].data.size());
    } else if (kind == MAT_C_CELL || kind == MAT_C_STRUCT || kind == MAT_C_FUNCTION) {
      const std::size_t first = kind == MAT_C_STRUCT ? 5 : 3;
      require_mat(parts.size() >= first);
      if (kind == MAT_C_STRUCT) count *= field_count(parts[3], parts[4]);
      require_mat(count == parts.size() - first);
      for (std::size_t i = first; i < parts.size(); ++i) check_array(parts[i], depth + 1);
    }
  }

 private:
  [[nodiscard]] std::size_t word(std::string_view bytes, std::size_t index) const {
    std::size_t value = 0;
    for (std::size_t i = 0; i < 4; ++i)
      value = value << 8 | static_cast<unsigned char>(bytes[4 * index + (little_endian_ ? 3 - i : i)]);
    return value;
  }

  [[nodiscard]] std::size_t field_count(const Element& name_length, const Element& names) const {
    require_mat(name_length.type == MAT_T_INT32 && name_length.data.size() == 4 && names.type == MAT_T_INT8);
    const std::size_t length = word(name_length.data, 0);
    require_mat(length > 0 ? names.data.size() % length == 0 : names.data.empty());
    return length > 0 ? names.data.size() / length : 0;
  }

  bool little_endian_;
};

}  // namespace

void require_mat(bool sound) {
  if (!sound) refuse("the MATLAB file is damaged or cut short");
}

std::size_t count_sound_variables(std::string_view bytes) {
  require_mat(bytes.size() >= 128);
  const std::string_view version = bytes.substr(124, 4);
  require_mat(version == std::string_view{"\0\1IM", 4} || version == std::string_view{"\1\0MI", 4});
  const ElementChecker checker{version.ends_with("IM")};
  std::size_t count = 0;
  for (bytes.remove_prefix(128); !bytes.empty(); ++count) {
    const Element element = checker.take(bytes);
    const std::string unpacked = element.type == MAT_T_COMPRESSED ? inflated(element.data) : "";
    checker.check_array(element.type == MAT_T_COMPRESSED ? checker.take_unpacked(unpacked) : element, 0);
  }
  return count;
}

}  // namespace weber::datasets
