#include "weber/datasets/read_options.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

char parse_mark(std::string_view name, const char* what, const std::vector<std::string_view>& names,
                std::string_view marks) {
  if (name.size() == 1 && marks.find(name[0]) != std::string_view::npos) return name[0];
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) refuse("unknown {} {}; {}", what, in_quotes(name), suggest(name, names));
  return marks[found - names.begin()];
}

}  // namespace

char parse_delimiter(std::string_view name) {
  return parse_mark(name == "\\t" ? "tab" : name, "delimiter", {"comma", "semicolon", "tab", "space", "pipe"},
                    ",;\t |");
}

char parse_decimal(std::string_view name) {
  return parse_mark(name, "decimal mark", {"point", "comma"}, ".,");
}

}  // namespace weber::datasets
