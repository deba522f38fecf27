#include "weber/plots/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/cells.hpp"

namespace weber::plots {
namespace {

std::string joined(const std::vector<std::string>& cells, std::string (*escape)(std::string_view),
                   std::string_view separator) {
  std::vector<std::string> escaped(cells.size());
  std::transform(cells.begin(), cells.end(), escaped.begin(), escape);
  return fmt::to_string(fmt::join(escaped, separator));
}

std::string html_groups(const std::vector<Heading>& headings) {
  if (headings.empty() || (headings[0].group.empty() && group_size(headings, 0) == headings.size()))
    return "";
  std::string out = "<tr>";
  for (std::size_t column = 0; column < headings.size(); column += group_size(headings, column)) {
    out += fmt::format(R"(<th class="group" colspan="{}">{}</th>)", group_size(headings, column),
                       escape_html(headings[column].group));
  }
  return out + "</tr>";
}

}  // namespace

std::string escape_html(std::string_view text) {
  static const std::map<char, std::string_view> replacements{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  return replace_characters(text, replacements);
}

std::string escape_markdown(std::string_view text) {
  // A bracket alone is harmless: a link needs "](", and we define no references.
  static const std::map<char, std::string_view> replacements{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'\\', "\\\\"}, {'`', "\\`"}, {'*', "\\*"}, {'_', "\\_"},
      {'|', "\\|"},   {'#', "\\#"},  {'$', "\\$"},  {'~', "\\~"},   {'\n', " "},  {'\r', " "}};
  std::string out = replace_characters(text, replacements);
  for (std::size_t at = 0; (at = out.find("](", at)) != std::string::npos; at += 2) out.insert(at + 1, "\\");
  return out;
}

std::string to_html(const results::Table& table) {
  std::vector<std::string_view> kinds;
  const std::vector<Heading> headings = split_headings(table.header);
  std::string out = "<table>\n<thead>" + html_groups(headings) + "<tr>";
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    kinds.emplace_back(holds_numbers(table, column) ? "number" : "text");
    out += fmt::format(R"(<th class="{}">{}</th>)", kinds.back(), escape_html(headings[column].own));
  }
  out += "</tr></thead>\n<tbody>\n";
  for (const auto& row : table.rows) {
    out += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      // The style sheet labels cells on a narrow screen, and colours verdicts, by these attributes.
      const std::string cell = escape_html(row[column]);
      out += fmt::format(
          R"(<td class="{}" data-column="{}"{}>{}</td>)", kinds[column], escape_html(table.header[column]),
          table.header[column] == "Verdict" ? fmt::format(R"( data-verdict="{}")", cell) : "", cell);
    }
    out += "</tr>\n";
  }
  return out + "</tbody>\n</table>\n";
}

std::string to_markdown(const results::Table& table) {
  std::string out = fmt::format("| {} |\n|", joined(table.header, escape_markdown, " | "));
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    out += holds_numbers(table, column) ? "--:|" : "---|";
  }
  for (const auto& row : table.rows) out += fmt::format("\n| {} |", joined(row, escape_markdown, " | "));
  return out + '\n';
}

}  // namespace weber::plots
