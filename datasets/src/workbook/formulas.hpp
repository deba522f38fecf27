// What the formulas of a sheet say about its cells.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <set>

#include "workbook/workbook.hpp"

namespace weber::datasets {

/// The column of "AB12" is 27.
[[nodiscard]] std::size_t column_of(std::string_view reference);

class Formulas {
 public:
  Formulas(const Workbook& book, const Workbook::Sheet& sheet, pugi::xml_node rows);

  /// The cell stands in the totals row of a table, or in a row that only sums up the cells above it.
  [[nodiscard]] bool is_total(std::size_t line, std::size_t column) const;
  /// Libraries write 0 as the value of a formula, and leave the computing to the spreadsheet.
  [[nodiscard]] bool is_placeholder(pugi::xml_node cell, std::size_t column) const;

 private:
  struct Span {
    std::size_t first_column;
    std::size_t last_column;
  };

  void read_tables(const Workbook& book, const Workbook::Sheet& sheet);

  bool awaits_computing_;
  std::multimap<std::size_t, Span> totals_;  ///< By line.
  std::set<std::size_t> computed_;           ///< The columns in which a formula has another value than 0.
};

/// Calls `visit(cell, column)` for each cell of a row.
template <class Visit>
void for_each_cell(pugi::xml_node row, const Visit& visit) {
  std::size_t next = 0;
  for (const pugi::xml_node cell : row.children("c")) {
    const std::size_t column = cell.attribute("r") ? column_of(cell.attribute("r").value()) : next;
    next = column + 1;
    visit(cell, column);
  }
}

}  // namespace weber::datasets
