#include "values/values.hpp"

#include "base/large.hpp"
#include "base/refuse.hpp"
#include "values/cell_reader.hpp"
#include "values/degrees.hpp"
#include "values/strays.hpp"
#include "values/totals.hpp"
#include "values/weights.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

bool are_plain_degrees(const DegreeColumn& degrees, const arma::subview_col<double>& values) {
  const bool is_latitude = degrees.axis == Role::latitude;
  return !degrees.hemispheres && !degrees.reversed && !degrees.in_radians &&
         values.min() >= (is_latitude ? -90 : -180) && values.max() <= (is_latitude ? 90 : 360);
}

/// The first column of texts has the labels.
void watch_totals(const ColumnTable& table, const PointTable& out, TotalsWatch& totals) {
  std::size_t label = 0;
  while (label < table.names.size() && !table.column(label).texts) ++label;
  const double* last = out.weights.empty() ? out.points.colptr(out.points.n_cols - 1) : out.weights.memptr();
  std::vector<std::string_view> cells(table.names.size());
  std::vector<std::string> labels(label < cells.size() ? out.points.n_rows : 0);
  if (!labels.empty()) table.read_texts(label, 0, labels);
  for (std::size_t i = 0; i < out.points.n_rows; ++i) {
    if (!labels.empty()) cells[label] = labels[i];
    totals.see({i + 1, cells}, std::array{out.points[i], last[i]});
  }
}

/// Numbers in memory need no detour through text. Returns false if one of them needs a closer look.
bool copy_numbers(const Source& source, const Columns& columns, TotalsWatch& totals, PointTable& out) {
  if (source.by_columns == nullptr || source.derived || columns.coordinates.empty()) return false;
  const ColumnTable& table = *source.by_columns;
  if (!std::ranges::all_of(out.used, [&](std::size_t j) { return bool{table.column(j).numbers}; }))
    return false;
  fault_in(out.points.memptr(), out.points.n_elem * sizeof(double));
  // A few rows at a time keep both matrices in the cache.
  constexpr std::size_t rows_at_a_time = 64;
  for (std::size_t first = 0; first < table.max_rows(); first += rows_at_a_time) {
    for (std::size_t j = 0; j < out.used.size(); ++j) {
      double* column = j < out.points.n_cols ? out.points.colptr(j) : out.weights.memptr();
      const std::size_t count = std::min(rows_at_a_time, table.max_rows() - first);
      table.column(out.used[j]).numbers(first, {column + first, count});
      for (std::size_t i = first; i < first + count; ++i) {
        if (!(std::abs(column[i]) <= CellReader::max_value)) return false;
      }
    }
  }
  if (columns.weight && out.weights.min() < 0) return false;
  for (std::size_t j = 0; j < columns.degrees.size(); ++j) {
    if (!are_plain_degrees(columns.degrees[j], out.points.col(j))) return false;
  }
  watch_totals(table, out, totals);
  return true;
}

void parse_cells(const Source& source, const Columns& columns, const ReadOptions& options,
                 TotalsWatch& totals, PointTable& out) {
  const Indices& used = out.used;
  const std::size_t dimension = columns.coordinates.size();
  CellReader reader{source, used, options, out.notes};
  WeightReader weights{reader, used.back(), options};
  std::vector<double> values(used.size());
  std::size_t rows = 0;
  source.table->for_each_row([&](const Row& row) {
    try {
      if (columns.degrees.empty()) {
        for (std::size_t j = 0; j < dimension; ++j) values[j] = reader.read(row, used[j]);
      } else {
        read_degrees(reader, row, columns.degrees, options, values);
      }
      if (columns.weight) out.weights(rows) = values.back() = weights.read(row);
    } catch (const std::invalid_argument&) {
      totals.explain(row);
      throw;
    }
    for (std::size_t j = 0; j < dimension; ++j) out.points(rows, j) = values[j];
    totals.see(row, values);
    ++rows;
    return true;
  });
  out.points.resize(rows, dimension);
  out.weights.resize(columns.weight ? rows : 0);
}

}  // namespace

void read_values(const Source& source, const Columns& columns, const ReadOptions& options, PointTable& out) {
  const Table& table = *source.table;
  const std::size_t dimension = columns.coordinates.size();
  Indices& used = out.used = columns.coordinates;
  if (columns.weight) used.push_back(*columns.weight);
  if (used.empty()) {
    std::size_t rows = 0;
    table.for_each_row([&](const Row&) { return ++rows > 0; });
    return out.points.set_size(rows, 0);
  }
  const std::size_t room = table.max_rows();
  if (1.0 * room * used.size() * sizeof(double) > 2.0 * max_file_bytes) {
    refuse("{} rows of {} numbers are more than the limit of {} GiB", room, used.size(),
           max_file_bytes >> 29);
  }
  out.points.set_size(room, dimension);
  out.weights.set_size(columns.weight ? room : 0);

  TotalsWatch totals{table, used};
  if (!copy_numbers(source, columns, totals, out)) parse_cells(source, columns, options, totals, out);
  if (dimension > 0) totals.finish(out);  // Without coordinates, its id gives a total away.
  if (columns.weight && out.weights.max() == 0)
    refuse("every weight in {} is zero", in_quotes(column_name(table, *columns.weight)));

  if (!options.geo && !options.is_known_id) note_far_rows(table, out);
  if (!columns.degrees.empty()) note_null_island(table, out);
}

}  // namespace weber::datasets
