// Taking pieces off the front of a text.
#pragma once

#include <algorithm>
#include <string_view>

namespace weber::datasets {

/// Removes `prefix`, if the text begins with it.
inline bool eat(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Removes and returns the text up to the first of `ends`, which is dropped.
inline std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view part = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

inline std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return take_until(text, " \t");
}

}  // namespace weber::datasets
