#include "values/extras.hpp"

#include <numeric>

#include "cells/numbers.hpp"
#include "columns/extras.hpp"
#include "columns/ids.hpp"
#include "values/weights.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

/// Returns false if a cell needs a closer look.
bool copy_amounts(const Source& source, std::size_t column, PointTable::Amounts& amounts) {
  const ColumnTable* table = source.by_columns;
  if (table == nullptr || column >= table->names.size() || !table->column(column).numbers) return false;
  std::vector<double> numbers(table->max_rows());
  table->column(column).numbers(0, numbers);
  if (!std::ranges::all_of(numbers, [](double x) { return x >= 0 && x <= CellReader::max_value; }))
    return false;
  amounts.values.assign(numbers.begin(), numbers.end());
  return true;
}

PointTable::Amounts read_amounts(const Source& source, std::optional<std::size_t> column,
                                 std::string_view what, const ReadOptions& options, PointTable& out) {
  if (!column) return {};
  PointTable::Amounts amounts{column_name(*source.table, *column), {}};
  if (copy_amounts(source, *column, amounts)) return amounts;
  // The coordinates help to settle the decimal mark.
  Indices used = out.used;
  used.push_back(*column);
  Notes notes;
  CellReader cells{source, used, options, notes};
  WeightReader reader{cells, *column, options, what};
  source.table->for_each_row([&](const Row& row) {
    const bool is_blank = what != "load" && trim(row.cells[*column]).empty();
    amounts.values.push_back(is_blank ? std::nullopt : std::optional{reader.read(row)});
    return true;
  });
  for (std::string& note : notes) {
    if (std::ranges::find(out.notes, note) == out.notes.end()) out.notes.push_back(std::move(note));
  }
  return amounts;
}

PointTable::Amounts read_flags(const Source& source, std::optional<std::size_t> column, Notes& notes) {
  if (!column) return {};
  PointTable::Amounts flags{column_name(*source.table, *column), {}};
  const CellReader cells{source, {*column}, {}, notes};
  source.table->for_each_row([&](const Row& row) {
    const auto flag = trim(row.cells[*column]).empty() ? false : parse_yes_or_no(row.cells[*column]);
    if (!flag) cells.fail(row, *column, "is neither yes nor no, so it cannot say whether the site must open");
    flags.values.emplace_back(*flag ? 1 : 0);
    return true;
  });
  return flags;
}

/// No column gives no cells.
std::vector<std::string> cells_of(const Source& source, std::optional<std::size_t> column) {
  std::vector<std::string> cells;
  if (!column) return cells;
  // Turning all the other columns into text would be slow.
  if (const ColumnTable* table = source.by_columns; table != nullptr && *column < table->names.size()) {
    cells.resize(table->max_rows());
    table->read_texts(*column, 0, cells);
    for (std::string& cell : cells) cell = std::string{trim(cell)};
    return cells;
  }
  source.table->for_each_row([&](const Row& row) {
    cells.emplace_back(trim(row.cells[*column]));
    return true;
  });
  return cells;
}

PointTable::Texts texts_of(const Source& source, std::size_t column) {
  PointTable::Texts texts{column_name(*source.table, column), cells_of(source, column)};
  for (std::string& cell : texts.cells) cell.resize(id_text(source, cell).size());
  return texts;
}

void read_further(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out) {
  for (const auto& [setting, what, term] : {std::tuple{"min_load", "minimum load", &columns.min_load},
                                            {"handling_cost", "handling cost", &columns.handling_cost}}) {
    if (term->column)
      (out.amounts[setting] = read_amounts(source, term->column, what, options, out)).asked_as =
          term->asked_as;
  }
  for (std::size_t entry = 0; entry < columns.further.size(); ++entry) {
    const ReadOptions::Further& asked = options.further[entry];
    const std::optional<std::size_t> column = columns.further[entry];
    if (column && asked.is_text) out.references[asked.setting] = texts_of(source, *column);
    if (column && !asked.is_text)
      out.amounts[asked.setting] =
          read_amounts(source, column, asked.setting.ends_with("shares") ? "share" : "amount", options, out);
  }
  if (!options.keep_texts) return;
  if (columns.name) out.texts.push_back(texts_of(source, *columns.name));
  for (const std::size_t column : without_a_role(*source.table, columns))
    out.texts.push_back(texts_of(source, column));
}

std::vector<std::size_t> lines_of(const Source& source) {
  std::vector<std::size_t> lines(source.by_columns != nullptr ? source.by_columns->max_rows() : 0);
  std::iota(lines.begin(), lines.end(), 1);
  if (source.by_columns != nullptr) return lines;
  source.table->for_each_row([&](const Row& row) {
    lines.push_back(row.line);
    return true;
  });
  return lines;
}

}  // namespace

void read_extras(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out) {
  out.loads = read_amounts(source, columns.load, "load", options, out);
  out.capacities = read_amounts(source, columns.capacity.column, "capacity", options, out);
  out.capacities.asked_as = columns.capacity.asked_as;
  out.opening_costs = read_amounts(source, columns.opening_cost.column, "opening cost", options, out);
  out.opening_costs.asked_as = columns.opening_cost.asked_as;
  out.must_open = read_flags(source, columns.must_open.column, out.notes);
  out.must_open.asked_as = columns.must_open.asked_as;
  read_further(source, columns, options, out);
  out.line_word = source.table->line_word;
  out.names = cells_of(source, columns.name);
  if (columns.id) out.keys = texts_of(source, *columns.id).cells;
  if (options.keep_lines) out.lines = lines_of(source);
}

}  // namespace weber::datasets
