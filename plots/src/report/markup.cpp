#include "weber/plots/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace weber::plots {
namespace {

std::string replace_characters(std::string_view text, const std::map<char, std::string_view>& replacements) {
  std::string out;
  for (const char c : text) {
    const auto found = replacements.find(c);
    out += found == replacements.end() ? std::string_view(&c, 1) : found->second;
  }
  return out;
}

/// Such a column is aligned on the right.
bool holds_numbers(const results::Table& table, std::size_t column) {
  return std::all_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
    return row[column].empty() || row[column].find_first_of("0123456789+-") == 0;
  });
}

std::string joined(const std::vector<std::string>& cells, std::string (*escape)(std::string_view),
                   std::string_view separator) {
  std::vector<std::string> escaped(cells.size());
  std::transform(cells.begin(), cells.end(), escaped.begin(), escape);
  return fmt::to_string(fmt::join(escaped, separator));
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

std::string escape_latex(std::string_view text) {
  // Brackets and stars get braces because the end of the row above would take them as its argument.
  static const std::map<char, std::string_view> replacements{{'\\', "\\textbackslash{}"},
                                                             {'^', "\\textasciicircum{}"},
                                                             {'~', "\\textasciitilde{}"},
                                                             {'<', "\\textless{}"},
                                                             {'>', "\\textgreater{}"},
                                                             {'|', "\\textbar{}"},
                                                             {'{', "\\{"},
                                                             {'}', "\\}"},
                                                             {'$', "\\$"},
                                                             {'&', "\\&"},
                                                             {'#', "\\#"},
                                                             {'%', "\\%"},
                                                             {'_', "\\_"},
                                                             {'[', "{[}"},
                                                             {']', "{]}"},
                                                             {'*', "{*}"},
                                                             {'\n', " "},
                                                             {'\r', " "}};
  return replace_characters(text, replacements);
}

std::string to_html(const results::Table& table) {
  std::vector<std::string_view> kinds;
  std::string out = "<table>\n<thead><tr>";
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    kinds.emplace_back(holds_numbers(table, column) ? "number" : "text");
    out += fmt::format(R"(<th class="{}">{}</th>)", kinds.back(), escape_html(table.header[column]));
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

std::string to_latex(const results::Table& table) {
  std::string out = "\\begin{tabular}{";
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    out += holds_numbers(table, column) ? 'r' : 'l';
  }
  out += fmt::format("}}\n\\hline\n{} \\\\\n\\hline\n", joined(table.header, escape_latex, " & "));
  for (const auto& row : table.rows) out += joined(row, escape_latex, " & ") + " \\\\\n";
  return out + "\\hline\n\\end{tabular}\n";
}

}  // namespace weber::plots
