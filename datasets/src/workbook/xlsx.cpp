// From the sheets of a workbook to one table.
#include "workbook/xlsx.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "table/cell_table.hpp"
#include "table/header.hpp"
#include "table/sample.hpp"
#include "weber/datasets/text.hpp"
#include "workbook/formulas.hpp"
#include "workbook/workbook.hpp"

namespace weber::datasets {
namespace {

Source read_sheet(const Workbook& book, const Workbook::Sheet& sheet, const ReadOptions& options,
                  Notes& notes) {
  const pugi::xml_document document = book.archive().read(sheet.part);
  const pugi::xml_node rows = document.document_element().child("sheetData");
  const Formulas formulas{book, sheet, rows};
  std::vector<std::size_t> totals;
  auto grid = std::make_shared<CellTable>();
  grid->line_word = "row";
  Dots dots = Dots::doubtful;  // While every decimal mark stands in a text cell.
  std::size_t line = 0;
  std::size_t hidden = 0;
  for (const pugi::xml_node row : rows.children("row")) {
    line = row.attribute("r").as_ullong(line + 1);
    if (line <= options.skip) continue;
    bool begun = false;
    for_each_cell(row, [&](pugi::xml_node cell, std::size_t column) {
      std::string text = book.cell_text(cell);
      if (trim(text).empty()) return;
      if (formulas.is_total(line, column)) {
        if (totals.empty() || totals.back() != line) totals.push_back(line);
        return;
      }
      if (formulas.is_placeholder(cell, column)) text = std::string{"="} + cell.child_value("f");
      if (!std::exchange(begun, true)) grid->begin_row(line);
      const std::size_t point = text.find('.');
      if (point != std::string::npos && parse_plain_number(text) &&
          std::string_view{cell.attribute("t").as_string("n")} == "n") {
        dots = Dots::certain;
        text[point] = options.decimal.value_or('.');
      }
      grid->set(column, text);
    });
    if (begun && row.attribute("hidden").as_bool()) ++hidden;
  }
  if (!totals.empty()) {
    notes.push_back(fmt::format("row {} of {} holds totals, and is left out{}", totals[0],
                                in_quotes(sheet.name),
                                totals.size() > 1 ? fmt::format(", as are {} more", totals.size() - 1) : ""));
  }
  if (hidden > 0)
    notes.push_back(fmt::format("hidden rows are read too: {} in {}", hidden, in_quotes(sheet.name)));
  return {grid, dots};
}

/// 2 for a sheet with numbers or positions, 1 for one with only what may be such, and 0 for mere text.
int promise_of(const Table& sheet) {
  int promise = 0;
  for (const SampleRow& row : likely_data(take_sample(sheet, 1000)))
    promise = std::max(promise, std::ranges::any_of(row.cells, is_datum) ? 2 : 1);
  return promise;
}

}  // namespace

Source read_xlsx(std::string_view bytes, const ReadOptions& options, Notes& notes) {
  const Workbook book{bytes};
  Source source;
  int best = 1;
  std::vector<std::string_view> all;
  std::vector<std::string_view> candidates;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    all.push_back(sheet.name);
    if (options.sheet.empty() ? sheet.hidden : lower(trim(sheet.name)) != lower(trim(options.sheet)))
      continue;
    Source next = read_sheet(book, sheet, options, notes);
    const int promise = options.sheet.empty() ? promise_of(*next.table) : best;
    if (promise < best) continue;
    if (promise > std::exchange(best, promise)) candidates.clear();
    candidates.push_back(sheet.name);
    source = std::move(next);
  }
  if (candidates.empty() && options.sheet.empty()) refuse("there are no points: no sheet holds numbers");
  if (candidates.empty()) {
    refuse("there is no sheet {}; {}", in_quotes(options.sheet), suggest(options.sheet, all));
  }
  if (candidates.size() > 1)
    refuse("several sheets hold numbers; choose one with {}: {}", options.wording("sheet"),
           suggest("", candidates));
  source.table = below_header(source.table, options, notes);
  return source;
}

}  // namespace weber::datasets
