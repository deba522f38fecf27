#include "values/values.hpp"

#include "base/refuse.hpp"
#include "values/cell_reader.hpp"
#include "values/degrees.hpp"
#include "values/strays.hpp"
#include "values/totals.hpp"
#include "values/weights.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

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

  CellReader reader{source, used, options, out.notes};
  WeightReader weights{reader, used.back(), options};
  TotalsWatch totals{table, used};
  std::vector<double> values(used.size());
  std::size_t rows = 0;
  table.for_each_row([&](const Row& row) {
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
  totals.finish(out);
  if (columns.weight && out.weights.max() == 0)
    refuse("every weight in {} is zero", in_quotes(column_name(table, *columns.weight)));

  if (!options.geo) note_far_rows(table, out);
  if (!columns.degrees.empty()) note_null_island(table, out);
}

}  // namespace weber::datasets
