// Values as bytes, for the journal and for MPI. Both ends run the same build, so native layout will do.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace weber::experiments {

/// Appends numbers, and strings, vectors or matrices of them.
template <class... Values>
void put(std::string& bytes, const Values&... values) {
  const auto one = [&]<class T>(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else {
      put(bytes, std::uint64_t{value.size()});
      if (!value.empty())
        bytes.append(reinterpret_cast<const char*>(&value[0]), value.size() * sizeof value[0]);
    }
  };
  (one(values), ...);
}

/// Takes from the front what `put` appended.
template <class... Values>
void take(std::string_view& bytes, Values&... values) {
  const auto one = [&]<class T>(T& value) {
    const auto copy = [&](std::uint64_t count, std::size_t width, const auto& make_room) {
      if (count > bytes.size() / width) throw std::runtime_error("a record of a run is cut short");
      void* target = make_room();
      if (count > 0) std::memcpy(target, bytes.data(), count * width);
      bytes.remove_prefix(count * width);
    };
    if constexpr (std::is_arithmetic_v<T>) {
      copy(1, sizeof value, [&] { return &value; });
    } else {
      std::uint64_t count = 0;
      take(bytes, count);
      copy(count, sizeof value[0], [&] {
        value.resize(count);
        return value.data();
      });
    }
  };
  (one(values), ...);
}

}  // namespace weber::experiments
