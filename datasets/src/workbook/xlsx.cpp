// From the sheets of a workbook to one table.
#include "workbook/xlsx.hpp"
#include "table/cell_table.hpp"
#include "table/header.hpp"
#include "table/sample.hpp"
#include "weber/datasets/text.hpp"
#include "workbook/workbook.hpp"

namespace weber::datasets {
namespace {

/// "AB12" gives 27.
std::size_t column_of(std::string_view reference) {
  std::size_t column = 0;
  for (const char c : reference.substr(0, 3)) {
    if (c >= 'A' && c <= 'Z') column = 26 * column + (c - 'A' + 1);
  }
  return column - 1;
}

Source read_sheet(const Workbook& book, const Workbook::Sheet& sheet, const ReadOptions& options,
                  Notes& notes) {
  const pugi::xml_document document = book.read_part(sheet.part);
  auto grid = std::make_shared<CellTable>();
  grid->line_word = "row";
  Dots dots = Dots::doubtful;  // While every decimal mark stands in a text cell.
  std::size_t line = 0;
  std::size_t hidden = 0;
  for (const pugi::xml_node row : document.document_element().child("sheetData").children("row")) {
    line = row.attribute("r").as_ullong(line + 1);
    if (line <= options.skip) continue;
    bool begun = false;
    std::size_t next = 0;
    for (const pugi::xml_node cell : row.children("c")) {
      const std::size_t column = cell.attribute("r") ? column_of(cell.attribute("r").value()) : next;
      next = column + 1;
      std::string text = book.cell_text(cell);
      if (trim(text).empty()) continue;
      if (!std::exchange(begun, true)) grid->begin_row(line);
      const std::size_t point = text.find('.');
      if (point != std::string::npos && std::string_view{cell.attribute("t").as_string("n")} == "n") {
        dots = Dots::certain;
        text[point] = options.decimal.value_or('.');
      }
      grid->set(column, text);
    }
    if (begun && row.attribute("hidden").as_bool()) ++hidden;
  }
  if (hidden > 0)
    notes.push_back(fmt::format("hidden rows are read too: {} in {}", hidden, in_quotes(sheet.name)));
  return {grid, dots};
}

}  // namespace

Source read_xlsx(std::string_view bytes, const ReadOptions& options, Notes& notes) {
  const Workbook book{bytes};
  Source source;
  std::vector<std::string_view> all;
  std::vector<std::string_view> candidates;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    all.push_back(sheet.name);
    if (options.sheet.empty() ? sheet.hidden : lower(trim(sheet.name)) != lower(trim(options.sheet)))
      continue;
    Source next = read_sheet(book, sheet, options, notes);
    if (options.sheet.empty() && likely_data(take_sample(*next.table, 1000)).empty()) continue;
    candidates.push_back(sheet.name);
    source = std::move(next);
  }
  if (candidates.empty() && options.sheet.empty()) refuse("there are no points: no sheet holds numbers");
  if (candidates.empty()) {
    refuse("there is no sheet {}; {}", in_quotes(options.sheet), suggest(options.sheet, all));
  }
  if (candidates.size() > 1)
    refuse("several sheets hold numbers; choose one with --sheet: {}", suggest("", candidates));
  source.table = below_header(source.table, options, notes);
  return source;
}

}  // namespace weber::datasets
