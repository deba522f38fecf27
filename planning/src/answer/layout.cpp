#include "answer/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace weber::planning {

std::string in_groups(std::string number) {
  if (number.find('e') != std::string::npos) return number;
  const std::size_t first = number.find_first_not_of('-');
  for (std::size_t end = std::min(number.find('.'), number.size()); end > first + 3; end -= 3)
    number.insert(end - 3, ",");
  return number;
}

std::string aligned(const TextRows& rows, const std::vector<std::string>& notes) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const auto starts_character = [](char c) { return (c & 0xC0) != 0x80; };
      widths[j] =
          std::max<std::size_t>(widths[j], std::count_if(row[j].begin(), row[j].end(), starts_character));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j)
      text += fmt::format("{:>{}}", row[j], widths[j] + (j > 0 ? 2 : 0));
    if (!notes.empty()) text += "  " + notes[&row - rows.data()];
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string to_scale(double value, double scale, int digits) {
  if (!(scale > 1e-4 && scale < 1e15)) return fmt::format("{:.10g}", value);
  return fmt::format("{:.{}f}", value,
                     std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(scale)))));
}

std::string grouped(const std::string& number) {
  double value = 0;
  std::from_chars(number.data(), number.data() + number.size(), value);
  if (std::abs(value) < 1e6 || std::abs(value) >= 1e18) return number;
  return in_groups(number.find('e') == std::string::npos ? number : fmt::format("{:.0f}", value));
}

std::string readable(double value) {
  return grouped(std::abs(value) >= 1e10 && std::abs(value) < 1e15 ? fmt::format("{:.0f}", value)
                                                                   : fmt::format("{:.10g}", value));
}

std::string percent(double share) {
  const bool is_part = share > 0 && share < 1 - 1e-11;
  return fmt::format("{:.1f}%", 100 * (is_part ? std::clamp(share, 0.001, 0.999) : share));
}

}  // namespace weber::planning
