// The little of HDF5 that the store needs. Everything written carries a checksum, so that damage is found
// on reading. That is why strings have a fixed length: HDF5 keeps the other kind in an unchecked heap.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace weber::results::hdf5 {

using Shape = std::vector<std::size_t>;
/// An identifier that closes itself.
using Handle = std::shared_ptr<const std::int64_t>;

/// T is double, std::int64_t, std::uint64_t or std::string. A failure throws std::runtime_error.
class Group {
 public:
  /// The bytes of a new file, whose root `fill` gets.
  [[nodiscard]] static std::string build_file(const std::function<void(const Group&)>& fill);
  /// The root of a file with these bytes.
  [[nodiscard]] static Group open_file(std::string_view bytes);

  [[nodiscard]] Group create(const std::string& name) const;
  [[nodiscard]] Group open(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] bool has_attribute(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> members() const;
  [[nodiscard]] std::vector<std::string> attributes() const;

  template <class T>
  void set(const std::string& attribute, const T& value) const;
  template <class T>
  [[nodiscard]] T get(const std::string& attribute) const;

  /// `values` run row by row. Without a shape they are one column.
  template <class T>
  void write(const std::string& name, const std::vector<T>& values, Shape shape = {}) const;
  [[nodiscard]] Shape shape(const std::string& name) const;
  /// Refuses a dataset of another shape than `expected`, if that is given.
  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name, const Shape& expected = {}) const;

  [[noreturn]] void fail(const std::string& name, std::string_view cause) const;

 private:
  Group(Handle file, Handle group, std::string path);
  [[nodiscard]] Handle own(std::int64_t id, const std::string& name) const;
  void check(int status, const std::string& name) const;
  [[nodiscard]] Handle open_dataset(const std::string& name) const;

  Handle file_;
  Handle group_;
  std::string path_;
};

}  // namespace weber::results::hdf5
