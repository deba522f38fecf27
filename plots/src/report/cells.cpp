#include "report/cells.hpp"

#include <algorithm>

namespace weber::plots {

std::string replace_characters(std::string_view text, const std::map<char, std::string_view>& replacements) {
  std::string out;
  for (const char c : text) {
    const auto found = replacements.find(c);
    out += found == replacements.end() ? std::string_view(&c, 1) : found->second;
  }
  return out;
}

bool holds_numbers(const results::Table& table, std::size_t column) {
  return std::all_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
    return row[column].empty() || row[column].find_first_of("0123456789+-(") == 0;
  });
}

std::vector<Heading> split_headings(const std::vector<std::string>& header) {
  std::vector<Heading> headings;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::size_t colon = header[column].find(": ");
    const auto shares = [&](std::size_t other) {
      return other < header.size() && header[other].starts_with(header[column].substr(0, colon + 2));
    };
    const bool grouped = colon != std::string::npos && (shares(column - 1) || shares(column + 1));
    headings.push_back(grouped ? Heading{header[column].substr(0, colon), header[column].substr(colon + 2)}
                               : Heading{"", header[column]});
  }
  return headings;
}

std::size_t group_size(const std::vector<Heading>& headings, std::size_t first) {
  std::size_t end = first;
  while (end < headings.size() && headings[end].group == headings[first].group) ++end;
  return end - first;
}

}  // namespace weber::plots
