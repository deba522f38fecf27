// Tables for LaTeX's `article`, whose text is 345 points wide and 550 high. It breaks no line inside a
// tabular, so widths are estimated here, on the safe side.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/cells.hpp"
#include "weber/plots/markup.hpp"

namespace weber::plots {
namespace {

using Lines = std::vector<std::string>;

struct Type {
  const char* commands;
  double em;       ///< In points, as are all widths.
  double padding;  ///< Of a column.
  std::size_t lines_per_page;
};
constexpr Type normal_type{"", 10, 12, 38};
constexpr Type small_type{R"(\footnotesize\setlength{\tabcolsep}{3pt})", 8.5, 6, 48};
constexpr double page_width = 340;

/// In ems of Computer Modern.
double width_of(std::string_view text) {
  double width = 0;
  for (const char c : text) {
    const auto among = [c](std::string_view kind) { return kind.find(c) != std::string_view::npos; };
    const auto byte = static_cast<unsigned char>(c);
    width += byte >= 0x80                                     ? (byte >= 0xC0 ? 0.7 : 0)
             : among("il.,:;[]'!|")                           ? 0.28
             : among(" -fjrst()I")                            ? 0.4
             : among("MW")                                    ? 1.03
             : among("mw%&#@+=<>") || std::isupper(byte) != 0 ? 0.84
             : std::isdigit(byte) != 0 || among("aceovxyz*_") ? 0.53
                                                              : 0.56;
  }
  return width;
}

/// Breaks at blanks, and inside a word that is too long by itself.
Lines wrap(std::string_view text, double ems) {
  Lines lines(1);
  for (const char c : text) {
    std::string& line = lines.back();
    const bool continues = (static_cast<unsigned char>(c) & 0xC0) == 0x80;
    line += c;
    if (continues || c == ' ' || width_of(line) <= ems) continue;
    const std::size_t blank = line.rfind(' ');
    std::string rest = line.substr(blank != std::string::npos ? blank + 1 : line.size() - 1);
    line.resize(std::min(blank, line.size() - 1));
    lines.push_back(std::move(rest));
  }
  return lines;
}

struct Column {
  Heading heading;
  char alignment;
  Lines head;
  std::vector<Lines> cells;
  double width = 0;
};

/// No cell gets wider than `limit` ems. A finite limit also wraps the heading to the width of the cells.
Column lay_out(const results::Table& table, std::size_t index, const Heading& heading, double limit,
               const Type& type) {
  Column column{heading, holds_numbers(table, index) ? 'r' : 'l', {}, {}};
  double ems = 0;
  for (const auto& row : table.rows) {
    for (const std::string& line : column.cells.emplace_back(wrap(row[index], limit)))
      ems = std::max(ems, width_of(line));
  }
  for (std::size_t first = 0, end = 0; first < heading.own.size(); first = end + 1) {
    end = std::min(heading.own.find(' ', first), heading.own.size());
    ems = std::max(ems, std::min(width_of(heading.own.substr(first, end - first)), limit));
  }
  column.head = wrap(heading.own, std::isinf(limit) ? limit : ems);
  for (const std::string& line : column.head) ems = std::max(ems, width_of(line));
  column.width = std::max(ems, width_of(heading.group) / 2) * type.em + type.padding;
  return column;
}

std::vector<Column> lay_out(const results::Table& table, double limit, const Type& type) {
  std::vector<Column> columns;
  for (const Heading& heading : split_headings(table.header))
    columns.push_back(lay_out(table, columns.size(), heading, limit, type));
  return columns;
}

double total_width(const std::vector<Column>& columns) {
  return std::accumulate(columns.begin(), columns.end(), 0.0,
                         [](double sum, const Column& one) { return sum + one.width; });
}

/// That of the column, and of the rest of its group.
double width_to_keep(const std::vector<Column>& columns, std::size_t first) {
  const std::string& group = columns[first].heading.group;
  double width = columns[first].width;
  for (std::size_t c = first + 1; !group.empty() && c < columns.size() && columns[c].heading.group == group;
       ++c)
    width += columns[c].width;
  return width;
}

std::string stacked(Lines lines, char alignment, char anchor) {
  for (std::string& line : lines) line = escape_latex(line);
  if (lines.size() == 1) return lines[0];
  return fmt::format(R"(\begin{{tabular}}[{}]{{@{{}}{}@{{}}}}{}\end{{tabular}})", anchor, alignment,
                     fmt::join(lines, R"(\\)"));
}

std::string head_of(const std::vector<Column>& columns) {
  std::string out = "\\noindent\\begin{tabular}{";
  std::vector<Heading> headings;
  Lines heads;
  for (const Column& column : columns) {
    out += column.alignment;
    headings.push_back(column.heading);
    heads.push_back(stacked(column.head, column.alignment, 'b'));
  }
  out += "}\n\\hline\n";
  Lines groups;
  for (std::size_t c = 0; c < headings.size(); c += group_size(headings, c))
    groups.push_back(fmt::format(R"(\multicolumn{{{}}}{{c}}{{{}}})", group_size(headings, c),
                                 escape_latex(headings[c].group)));
  if (groups.size() > 1) out += fmt::format("{} \\\\\n", fmt::join(groups, " & "));
  return out + fmt::format("{} \\\\\n\\hline\n", fmt::join(heads, " & "));
}

/// One tabular for each page that the rows need.
void add_tabulars(const std::vector<Column>& columns, const Type& type, Lines& tabulars) {
  const std::size_t rows = columns[0].cells.size();
  std::size_t row = 0;
  do {
    std::string out = head_of(columns);
    for (std::size_t lines = 6; row < rows && lines < type.lines_per_page; ++row) {
      Lines cells;
      std::size_t height = 0;
      for (const Column& column : columns) {
        cells.push_back(stacked(column.cells[row], column.alignment, 't'));
        height = std::max(height, column.cells[row].size());
      }
      out += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
      lines += height;
    }
    tabulars.push_back(out + "\\hline\n\\end{tabular}\n");
  } while (row < rows);
}

}  // namespace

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
  // pdflatex knows no Greek or mathematics in plain text.
  static const std::map<std::string_view, std::string_view> symbols{
      {"‖x‖₂", "$\\|x\\|_2$"}, {"‖x‖₁", "$\\|x\\|_1$"}, {"‖x‖∞", "$\\|x\\|_\\infty$"}, {"†", "$\\dagger$"}};
  std::string out = replace_characters(text, replacements);
  for (const auto& [symbol, code] : symbols) {
    for (std::size_t at = 0; (at = out.find(symbol, at)) != std::string::npos;)
      out.replace(at, symbol.size(), code);
  }
  return out;
}

std::string to_latex(const results::Table& table) {
  if (table.header.empty()) return "";
  Lines tabulars;
  if (const auto columns = lay_out(table, HUGE_VAL, normal_type);
      total_width(columns) <= page_width && table.rows.size() + 6 <= normal_type.lines_per_page) {
    add_tabulars(columns, normal_type, tabulars);
    return tabulars[0];
  }
  // The widest cells that let all columns fit, or else narrow ones.
  std::vector<Column> columns;
  for (const double limit : {36, 20, 14, 11, 9}) {
    columns = lay_out(table, limit, small_type);
    if (total_width(columns) <= page_width) break;
  }
  if (total_width(columns) > page_width) columns[0] = lay_out(table, 0, columns[0].heading, 19, small_type);
  const std::size_t keys = columns.size() > 2 && columns[1].alignment == 'l' ? 2 : 1;
  std::size_t next = keys;
  do {
    std::vector<Column> part(columns.begin(), columns.begin() + static_cast<std::ptrdiff_t>(keys));
    while (next < columns.size() &&
           (part.size() == keys || total_width(part) + width_to_keep(columns, next) <= page_width))
      part.push_back(columns[next++]);
    add_tabulars(part, small_type, tabulars);
  } while (next < columns.size());
  return fmt::format("{{{}\n{}\\par}}\n", small_type.commands, fmt::join(tabulars, "\\par\\medskip\n"));
}

}  // namespace weber::plots
