#include "workbook/formulas.hpp"

#include <algorithm>
#include <charconv>

#include "base/scan.hpp"

namespace weber::datasets {
namespace {

std::size_t line_of(std::string_view reference) {
  reference.remove_prefix(std::min(reference.find_first_of("0123456789"), reference.size()));
  std::size_t line = 0;
  std::from_chars(reference.data(), reference.data() + reference.size(), line);
  return line;
}

/// Such as SUM(B2:B7) or SUBTOTAL(9,B2:B7), in column B.
bool sums_own_column(std::string_view formula, std::size_t column) {
  const std::string_view name = take_until(formula, "(");
  if (name == "SUBTOTAL") take_until(formula, ",");
  if (name != "SUM" && name != "AVERAGE" && name != "SUBTOTAL" && name != "MEDIAN") return false;
  const std::string_view first = take_until(formula, ":");
  const std::string_view last = take_until(formula, ")");
  return formula.empty() && first.find('!') == std::string_view::npos && column_of(first) == column &&
         column_of(last) == column;
}

bool only_sums(pugi::xml_node row) {
  bool sums = false;
  bool others = false;
  for_each_cell(row, [&](pugi::xml_node cell, std::size_t column) {
    const std::string_view formula = cell.child_value("f");
    if (sums_own_column(formula, column)) {
      sums = true;
    } else if (std::string_view{cell.attribute("t").as_string("n")} == "n") {
      // A formula that was filled to the right has its text in the first cell alone.
      const bool repeats = sums && cell.child("f") && formula.empty();
      others = others || (!repeats && (cell.child("v") || cell.child("f")));
    }
  });
  return sums && !others;
}

}  // namespace

std::size_t column_of(std::string_view reference) {
  eat(reference, "$");
  std::size_t column = 0;
  for (const char c : reference.substr(0, 3)) {
    if (c >= 'A' && c <= 'Z') column = 26 * column + (c - 'A' + 1);
  }
  return column - 1;
}

Formulas::Formulas(const Workbook& book, const Workbook::Sheet& sheet, pugi::xml_node rows)
    : awaits_computing_{book.awaits_computing()} {
  read_tables(book, sheet);
  std::size_t line = 0;
  for (const pugi::xml_node row : rows.children("row")) {
    line = row.attribute("r").as_ullong(line + 1);
    if (!row.find_child([](pugi::xml_node cell) { return !cell.child("f").empty(); })) continue;
    if (!totals_.contains(line) && only_sums(row)) totals_.insert({line, {0, SIZE_MAX}});
    for_each_cell(row, [&](pugi::xml_node cell, std::size_t column) {
      if (cell.child("f") && cell.child("v").text().as_double() != 0 && !is_total(line, column))
        computed_.insert(column);
    });
  }
}

void Formulas::read_tables(const Workbook& book, const Workbook::Sheet& sheet) {
  for (const Archive::Relation& relation : book.archive().relations_of(sheet.part)) {
    if (relation.type != "table") continue;
    const pugi::xml_document table = book.archive().read(relation.part);
    if (table.document_element().attribute("totalsRowCount").as_uint() == 0) continue;
    std::string_view last = table.document_element().attribute("ref").value();
    const std::string_view first = take_until(last, ":");
    totals_.insert({line_of(last), {column_of(first), column_of(last)}});
  }
}

bool Formulas::is_total(std::size_t line, std::size_t column) const {
  const auto [first, last] = totals_.equal_range(line);
  return std::any_of(first, last, [&](const auto& total) {
    return column >= total.second.first_column && column <= total.second.last_column;
  });
}

bool Formulas::is_placeholder(pugi::xml_node cell, std::size_t column) const {
  return awaits_computing_ && cell.child("f") && std::string_view{cell.child_value("v")} == "0" &&
         !computed_.contains(column);
}

}  // namespace weber::datasets
