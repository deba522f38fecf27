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

/// An array's numbers need no detour through text. Returns false if one of them needs a closer look.
bool copy_numbers(const Source& source, const Columns& columns, TotalsWatch& totals, PointTable& out) {
  if (source.numbers == nullptr || source.derived || !columns.degrees.empty()) return false;
  const arma::mat& numbers = *source.numbers;
  fault_in(out.points.memptr(), out.points.n_elem * sizeof(double));
  // A few rows at a time keep both matrices in the cache.
  constexpr std::size_t rows_at_a_time = 64;
  for (std::size_t first = 0; first < numbers.n_cols; first += rows_at_a_time) {
    const std::size_t end = std::min<std::size_t>(first + rows_at_a_time, numbers.n_cols);
    const std::size_t step = numbers.n_rows;
    for (std::size_t j = 0; j < out.used.size(); ++j) {
      double* column = j < out.points.n_cols ? out.points.colptr(j) : out.weights.memptr();
      const double* cells = numbers.memptr() + out.used[j];
      for (std::size_t i = first; i < end; ++i) {
        const double value = column[i] = cells[i * step];
        if (!(std::abs(value) <= CellReader::max_value)) return false;
      }
    }
  }
  if (columns.weight && out.weights.min() < 0) return false;
  const std::vector<std::string_view> no_labels(numbers.n_rows);
  for (std::size_t i = 0; i < numbers.n_cols; ++i)
    totals.see({i + 1, no_labels},
               std::array{numbers.at(out.used.front(), i), numbers.at(out.used.back(), i)});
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
  const std::size_t room = table.max_rows();
  if (1.0 * room * used.size() * sizeof(double) > 2.0 * max_file_bytes) {
    refuse("{} rows of {} numbers are more than the limit of {} GiB", room, used.size(),
           max_file_bytes >> 29);
  }
  out.points.set_size(room, dimension);
  out.weights.set_size(columns.weight ? room : 0);

  TotalsWatch totals{table, used};
  if (!copy_numbers(source, columns, totals, out)) parse_cells(source, columns, options, totals, out);
  totals.finish(out);
  if (columns.weight && out.weights.max() == 0)
    refuse("every weight in {} is zero", in_quotes(column_name(table, *columns.weight)));

  if (!options.geo) note_far_rows(table, out);
  if (!columns.degrees.empty()) note_null_island(table, out);
}

}  // namespace weber::datasets
