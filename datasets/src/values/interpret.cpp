#include "values/interpret.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "columns/columns.hpp"
#include "columns/derived.hpp"
#include "values/extras.hpp"
#include "values/values.hpp"
#include "weber/datasets/files.hpp"

namespace weber::datasets {
namespace {

void name_columns(const Source& source, const Columns& columns, PointTable& result) {
  const auto names_of = [&](const Indices& indices) {
    std::vector<std::string> names(indices.size());
    std::ranges::transform(indices, names.begin(),
                           [&](std::size_t j) { return column_name(*source.table, j); });
    return names;
  };
  result.header = source.table->names;
  result.columns = names_of(columns.coordinates);
  result.position_columns = names_of(columns.position_parts);
  if (columns.weight) result.weight_column = column_name(*source.table, *columns.weight);
  if (columns.name) result.name_column = column_name(*source.table, *columns.name);
  if (columns.id) result.key_column = column_name(*source.table, *columns.id);
  result.unused = names_of(columns.unused);
  result.unused.insert(result.unused.end(), source.passed_over.begin(), source.passed_over.end());
}

void read_source_into(Source source, ReadOptions options, PointTable& result) {
  derive_position(source, options, result.notes);
  const Columns columns = choose_columns(source, options, result.notes);
  read_values(source, columns, options, result);
  read_extras(source, columns, options, result);
  name_columns(source, columns, result);

  if (!options.geo && !columns.degrees.empty()) {
    result.lat_lon = columns.degrees[0].axis == Role::latitude;
    result.lon_lat = !result.lat_lon;
  }
  const bool is_own_position = std::ranges::is_permutation(columns.coordinates, source.coordinates);
  if (is_own_position) result.system = std::move(source.system);
  // An export can keep the system only if it can keep the order of the axes.
  if (is_own_position && (!columns.degrees.empty() || columns.coordinates == source.coordinates))
    result.crs = std::move(source.crs);
  if (options.keep_rows) {
    result.rows = source.table;
    result.ids = std::move(source.ids);
  }
}

}  // namespace

void under_name(const std::string& name, Notes& notes, const std::function<void()>& read) {
  try {
    read();
    for (std::string& note : notes) note = fmt::format("{}: {}", name, note);
  } catch (const std::invalid_argument& error) {
    // Garbled names may be the cause.
    const bool guessed = !notes.empty() && notes[0].starts_with(guessed_encoding);
    refuse("{}: {}{}", name, error.what(), guessed ? fmt::format(" ({})", notes[0]) : "");
  }
}

PointTable interpret(const std::string& name, const ReadOptions& options,
                     const std::function<Source(Notes&)>& open) {
  PointTable table;
  under_name(name, table.notes, [&] {
    if (options.latitude.empty() != options.longitude.empty())
      refuse("give both {}, or neither", options.wording.of({{"lat"}, {"lon"}}));
    read_source_into(open(table.notes), options, table);
  });
  return table;
}

}  // namespace weber::datasets
