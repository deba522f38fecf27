#include "weber/datasets/wording.hpp"

#include <algorithm>

namespace weber::datasets {

std::string as_flags(const std::vector<Setting>& settings) {
  std::string text;
  for (auto [name, value, is_column] : settings) {
    std::ranges::replace(name, '_', '-');
    if (!text.empty()) text += value.empty() ? " and " : " ";
    text += (name.size() == 1 ? "-" : "--") + name + (value.empty() ? "" : is_column ? " '" : " ");
    for (const char c : value) text += is_column && c == '\'' ? R"('\'')" : std::string{c};
    if (is_column) text += '\'';
  }
  return text;
}

std::string Wording::see(const std::vector<std::string>& names) const {
  std::vector<Setting> settings(names.size());
  std::ranges::transform(names, settings.begin(), [](const std::string& name) { return Setting{name}; });
  const std::string text = of(settings);
  return text.empty() ? "" : " (see " + text + ")";
}

}  // namespace weber::datasets
