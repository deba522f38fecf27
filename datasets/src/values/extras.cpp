#include "values/extras.hpp"

#include "cells/numbers.hpp"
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

void read_names_and_lines(const Source& source, std::optional<std::size_t> names, bool keep_lines,
                          PointTable& out) {
  if (!keep_lines && !names) return;
  // Turning all the other columns into text would be slow.
  if (const ColumnTable* table = source.by_columns;
      table != nullptr && names.value_or(0) < table->names.size()) {
    for (std::size_t row = 1; keep_lines && row <= table->max_rows(); ++row) out.lines.push_back(row);
    out.names.resize(names ? table->max_rows() : 0);
    if (names) table->read_texts(*names, 0, out.names);
    for (std::string& name : out.names) name = std::string{trim(name)};
    return;
  }
  source.table->for_each_row([&](const Row& row) {
    if (keep_lines) out.lines.push_back(row.line);
    if (names) out.names.emplace_back(trim(row.cells[*names]));
    return true;
  });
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
  out.line_word = source.table->line_word;
  read_names_and_lines(source, columns.name, options.keep_lines, out);
}

}  // namespace weber::datasets
