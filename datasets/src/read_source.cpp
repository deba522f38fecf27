#include "read_source.hpp"

#include "arrays/arrays.hpp"
#include "base/foreign.hpp"
#include "base/refuse.hpp"
#include "formats/formats.hpp"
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

}  // namespace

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
    return read_hdf5(std::move(bytes), options, notes);
  }
  if (is_npy(bytes)) {
    binary("a NumPy array");
    unused(!options.sheet.empty(), "sheet", "a NumPy array");
    return read_npy(bytes, notes);
  }
  if (is_mat(bytes)) {
    binary("a MATLAB file");
    return read_mat(std::move(bytes), options, notes);
  }
  refuse_foreign_binary(bytes);
  refuse_octave_text(bytes);
  unused(!options.sheet.empty(), "sheet", "a text file");

  std::string text = decode_text(std::move(bytes), options.encoding, notes, options.wording);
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
    return read_tsplib(text, options, notes);
  }
  return read_delimited(std::move(text), options, notes);
}

}  // namespace weber::datasets
