#include "columns/look_up.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/refuse.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

std::optional<std::size_t> column_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional{number} : std::nullopt;
}

/// The column's name if a shell would leave it alone, or else its number.
std::string as_argument(const Table& table, std::size_t column) {
  const std::string& name = table.names[column];
  const bool plain = std::all_of(name.begin(), name.end(), [](unsigned char c) {
    return c >= 0x80 || c == '_' || c == '.' || std::isalnum(c) != 0;
  });
  const bool unique = std::count(table.names.begin(), table.names.end(), name) == 1;
  return plain && unique && !name.empty() ? name : std::to_string(column + 1);
}

}  // namespace

bool contains(const Indices& columns, std::size_t column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

Indices find_columns(const Table& table, std::string_view wanted) {
  wanted = trim(wanted);
  Indices found;
  for (const bool exact : {true, false}) {
    for (std::size_t column = 0; column < table.names.size(); ++column) {
      const std::string_view name = trim(table.names[column]);
      if (!name.empty() && (exact ? name == wanted : lower(name) == lower(wanted))) found.push_back(column);
    }
    if (found.size() > 1) refuse("several columns are named {}; give a number instead", in_quotes(wanted));
    if (!found.empty()) return found;
  }
  const std::size_t dash = wanted.find('-');
  const auto first = column_number(wanted.substr(0, dash));
  const auto last = column_number(wanted.substr(dash + 1));
  if (first && last && *first >= 1 && *last <= table.names.size()) {
    for (std::size_t number = *first; number <= *last; ++number) found.push_back(number - 1);
  }
  return found;
}

Indices look_up(const Table& table, std::string_view wanted) {
  if (Indices found = find_columns(table, wanted); !found.empty()) return found;
  wanted = trim(wanted);
  std::vector<std::string_view> names{table.names.begin(), table.names.end()};
  std::erase(names, "");
  refuse("there is no column {}; {}", in_quotes(wanted),
         column_number(wanted.substr(0, wanted.find('-'))) || names.empty()
             ? fmt::format("the columns are numbered 1 to {}", table.names.size())
             : suggest(wanted, names));
}

std::string column_name(const Table& table, std::size_t column) {
  const std::string_view name = trim(table.names[column]);
  return name.empty() ? fmt::format("column {}", column + 1) : std::string{name};
}

std::string listed(const Table& table, const Indices& columns) {
  std::string text;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (i == 8) return fmt::format("{} and {} more", text, columns.size() - i);
    const std::string& name = table.names[columns[i]];
    text += (i > 0 ? ", " : "") + (name.empty() ? column_name(table, columns[i]) : in_quotes(name));
  }
  return text;
}

std::vector<Setting> position_settings(const Table& table, std::size_t latitude, std::size_t longitude) {
  return {{"lat", as_argument(table, latitude)}, {"lon", as_argument(table, longitude)}};
}

}  // namespace weber::datasets
