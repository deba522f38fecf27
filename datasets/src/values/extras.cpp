#include "values/extras.hpp"

#include "values/weights.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

PointTable::Amounts read_amounts(const Source& source, std::optional<std::size_t> column,
                                 std::string_view what, const ReadOptions& options, PointTable& out) {
  if (!column) return {};
  PointTable::Amounts amounts{column_name(*source.table, *column), {}};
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

}  // namespace

void read_extras(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out) {
  out.loads = read_amounts(source, columns.load, "load", options, out);
  out.capacities = read_amounts(source, columns.capacity, "capacity", options, out);
  out.opening_costs = read_amounts(source, columns.opening_cost, "opening cost", options, out);
  out.line_word = source.table->line_word;
  if (!options.keep_lines && !columns.name) return;
  // An array's rows are all there is, and turning its numbers into text would be slow.
  if (source.numbers != nullptr && !columns.name) {
    for (std::size_t row = 1; row <= out.points.n_rows; ++row) out.lines.push_back(row);
    return;
  }
  source.table->for_each_row([&](const Row& row) {
    if (options.keep_lines) out.lines.push_back(row.line);
    if (columns.name) out.names.emplace_back(trim(row.cells[*columns.name]));
    return true;
  });
}

}  // namespace weber::datasets
