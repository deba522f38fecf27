#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace weber {

/// Throws std::invalid_argument with the formatted message unless the rule holds.
template <class... Args>
void require(bool rule, fmt::format_string<Args...> message, Args&&... args) {
  if (!rule) throw std::invalid_argument(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace weber
