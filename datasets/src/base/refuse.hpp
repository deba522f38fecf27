#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace weber::datasets {

/// Reports bad input. parse_points puts the file's name in front.
template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw std::invalid_argument(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace weber::datasets
