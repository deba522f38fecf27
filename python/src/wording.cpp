#include "wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "weber/planning/request.hpp"

namespace weber::python {
namespace {

std::string as_keyword(const datasets::Setting& setting) {
  static const std::map<std::string, std::string> phrases{{"geo ", "geo=True"},
                                                          {"miles ", "miles=True"},
                                                          {"directed ", "directed=True"},
                                                          {"distance_ids FROM,TO", "distance_ids=[FROM, TO]"},
                                                          {"distance_ids 1,2", "distance_ids=[FROM, TO]"},
                                                          {"distance_ids none", "distance_ids=False"},
                                                          {"prove ", "prove=True"},
                                                          {"no_bound ", "bound=False"},
                                                          {"weights none", "weights=False"},
                                                          {"weights COLUMN", "weights=COLUMN"},
                                                          {"k K", "k"},
                                                          {"k 2..12", "solve_each a range"}};
  const auto& [name, value, is_column] = setting;
  if (const auto phrase = phrases.find(name + ' ' + value); phrase != phrases.end() && !is_column)
    return phrase->second;
  if (std::ranges::count(planning::method_settings(), name) > 0) return name;
  if (value.empty() || (value.starts_with('"') && !is_column)) return name + '=' + value;
  std::string text = name + "='";
  for (const char c : value) text += c == '\'' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return text + '\'';
}

}  // namespace

std::string as_keywords(const std::vector<datasets::Setting>& settings) {
  static const std::set<std::string> for_files{"decimal", "delimiter", "encoding", "header", "sheet", "skip"};
  std::vector<std::string> words;
  for (const datasets::Setting& setting : settings) {
    if (for_files.contains(setting.name) || setting.name.ends_with("_sheet") ||
        setting.name.ends_with("_header"))
      continue;
    // No keyword chooses the columns of the other tables.
    const std::size_t table_end = setting.name.rfind("_columns");
    words.push_back(table_end == std::string::npos ? as_keyword(setting)
                                                   : setting.name.substr(0, table_end) + "=frame[columns]");
  }
  return fmt::to_string(fmt::join(words, !words.empty() && settings[0].value.empty() ? " and " : ", "));
}

std::string keyword_message(const planning::TomlValue::Error& error) {
  std::vector<std::string> path = error.path;
  std::string cause = error.cause.empty() ? error.what() : error.cause;
  if (!path.empty() && path[0] == "solver") path.erase(path.begin());
  if (path.size() >= 4 && path[0] == "center") {  // center[2].within[1].ball
    if (const std::string own = fmt::format("center {}: ", path[1]); cause.starts_with(own))
      cause.erase(0, own.size());
    path.erase(path.begin() + 2, path.begin() + 4);
    std::tie(path[0], path[1]) = std::pair{"within", "center " + path[1]};
  }
  if (path.empty() || (path.size() == 1 && cause.starts_with(path[0] + ' '))) return cause;
  return fmt::format("{}: {}", fmt::join(path, ", "), cause);
}

}  // namespace weber::python
