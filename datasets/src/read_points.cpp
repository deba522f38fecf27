#include "weber/datasets/read_points.hpp"

#include <algorithm>

#include "arrays/arrays.hpp"
#include "base/foreign.hpp"
#include "base/refuse.hpp"
#include "columns/columns.hpp"
#include "columns/derived.hpp"
#include "formats/formats.hpp"
#include "values/extras.hpp"
#include "values/values.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "workbook/xlsx.hpp"

namespace weber::datasets {
namespace {

/// The text from its first line that is neither blank nor an ARFF comment.
std::string opening(std::string_view text) {
  while (text.starts_with('%') || text.starts_with('\n') || text.starts_with(' ') || text.starts_with('\t')) {
    text.starts_with('%') ? (void)take_until(text, "\n") : text.remove_prefix(1);
  }
  return lower(text.substr(0, 16));
}

/// The content decides the format, so a wrong extension or a pipe does no harm.
Source read_source(std::string bytes, const ReadOptions& options, Notes& notes) {
  const auto unused = [](bool given, std::string_view option, std::string_view format) {
    if (given) refuse("--{} has no effect on {}", option, format);
  };
  const auto fixed_layout = [&](std::string_view format) {
    unused(options.delimiter.has_value(), "delimiter", format);
    unused(options.header.has_value(), "header", format);
    unused(options.skip > 0, "skip", format);
  };
  if (bytes.starts_with("PK\3\4")) {
    unused(options.delimiter.has_value(), "delimiter", "a workbook");
    unused(!options.encoding.empty(), "encoding", "a workbook");
    return read_xlsx(bytes, options, notes);
  }
  const auto binary = [&](std::string_view format) {
    fixed_layout(format);
    unused(options.decimal.has_value(), "decimal", format);
    unused(!options.encoding.empty(), "encoding", format);
  };
  if (is_hdf5(bytes)) {
    binary("HDF5");
    return read_hdf5(std::move(bytes), options.sheet, notes);
  }
  if (is_npy(bytes)) {
    binary("a NumPy array");
    unused(!options.sheet.empty(), "sheet", "a NumPy array");
    return read_npy(bytes, notes);
  }
  if (is_mat(bytes)) {
    binary("a MATLAB file");
    return read_mat(std::move(bytes), options.sheet, notes);
  }
  refuse_foreign_binary(bytes);
  unused(!options.sheet.empty(), "sheet", "a text file");

  std::string text = decode_text(std::move(bytes), options.encoding, notes);
  refuse_foreign_markup(text);
  const std::string start = opening(text);
  if (start.starts_with("@relation") || start.starts_with("@attribute")) {
    fixed_layout("ARFF");
    return read_arff(text);
  }
  if (start.starts_with('{') || start.starts_with('\x1E') || start.starts_with("[[") ||
      start.starts_with("[{") || start.starts_with("[\n")) {
    fixed_layout("GeoJSON");
    return read_geojson(text, notes);
  }
  if (start.starts_with("<html") || start.starts_with("<!doctype") || start.starts_with("<?xml")) {
    fixed_layout("HTML");
    return read_latlong(text);
  }
  if (is_tsplib(text)) {
    fixed_layout("TSPLIB");
    return read_tsplib(text, notes);
  }
  return read_delimited(std::move(text), options, notes);
}

void interpret(std::string bytes, ReadOptions options, PointTable& result) {
  if (options.latitude.empty() != options.longitude.empty()) refuse("give both --lat and --lon, or neither");
  Source source = read_source(std::move(bytes), options, result.notes);
  derive_position(source, options, result.notes);
  const Columns columns = choose_columns(source, options, result.notes);
  read_values(source, columns, options, result);
  read_extras(source, columns, options, result);

  for (const std::size_t column : columns.coordinates)
    result.columns.push_back(column_name(*source.table, column));
  if (columns.weight) result.weight_column = column_name(*source.table, *columns.weight);
  if (!options.geo && !columns.degrees.empty()) {
    result.lat_lon = columns.degrees[0].axis == Role::latitude;
    result.lon_lat = !result.lat_lon;
  }
  const bool own_position = columns.degrees.empty()
                                ? columns.coordinates == source.coordinates
                                : std::ranges::is_permutation(columns.coordinates, source.coordinates);
  if (own_position) result.crs = std::move(source.crs);
  if (options.keep_rows) {
    result.rows = source.table;
    result.ids = std::move(source.ids);
  }
}

}  // namespace

PointTable parse_points(std::string bytes, const std::string& name, const ReadOptions& options) {
  PointTable table;
  try {
    interpret(std::move(bytes), options, table);
    for (std::string& note : table.notes) note = fmt::format("{}: {}", name, note);
    return table;
  } catch (const std::invalid_argument& error) {
    // Garbled names may be the cause.
    const bool guessed = !table.notes.empty() && table.notes[0].find("--encoding") != std::string::npos;
    refuse("{}: {}{}", name, error.what(), guessed ? fmt::format(" ({})", table.notes[0]) : "");
  }
}

PointTable read_points(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_points(read_file(path), path == "-" ? "standard input" : path.string(), options);
}

}  // namespace weber::datasets
