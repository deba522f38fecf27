#include "solve/reading.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

namespace weber::cli {
namespace {

arma::rowvec center_from_text(const std::string& option, const std::string& text) {
  std::vector<double> coordinates;
  for (const std::string& part : split_at_commas(text))
    coordinates.push_back(to_number(option, datasets::trim(part)));
  return arma::rowvec(coordinates);
}

}  // namespace

std::vector<Option> reading_flags() {
  return {
      {"delimiter", "comma|semicolon|tab|space|pipe", "What separates the fields.", false,
       "Reading the points, where the file leaves doubt"},
      {"decimal", "point|comma", "The decimal mark. The other one may then group thousands."},
      {"header", "yes|no", "Whether a row of column names comes first."},
      {"skip", "LINES", "Pass over this many lines at the top."},
      {"encoding", "NAME", "The text's encoding, such as Shift_JIS or Windows-1251."},
      {"lat", "COLUMN", "The column of latitudes, whatever its name says. Give --lon too."},
      {"lon", "COLUMN", "The column of longitudes."},
      {"sheet", "NAME", "The sheet of a workbook, or the matrix or group of an HDF5 or MATLAB file."},
      {"fixed-sheet", "NAME",
       "The sheet that holds the existing centers: in the file of --fixed, or else in that of the points."},
      {"start-sheet", "NAME", "The same for the file of --start."},
      {"sites-columns", "A,B",
       "The coordinates of the sites, in the order of the points' own. With --geo: the latitude, then the "
       "longitude."},
      {"fixed-columns", "A,B", "The same for the table of existing centers."},
      {"suppliers-columns", "A,B", "The same for the suppliers."},
      {"start-columns", "A,B", "The same for the table of starting centers."},
  };
}

std::optional<bool> yes_or_no(const Arguments& arguments, std::string_view name) {
  const auto text = arguments.text(name);
  if (text && *text != "yes" && *text != "no") throw std::invalid_argument(flag(name) + " must be yes or no");
  return text ? std::optional{*text == "yes"} : std::nullopt;
}

void apply_reading_flags(const Arguments& arguments, datasets::ReadOptions& reading) {
  // Either way to name the coordinates replaces both of a problem file.
  if (arguments.has("columns") || arguments.has("lat") || arguments.has("lon")) {
    reading.columns.clear();
    reading.latitude = arguments.text("lat").value_or("");
    reading.longitude = arguments.text("lon").value_or("");
  }
  if (const auto list = arguments.text("columns")) reading.columns = split_at_commas(*list);
  if (const auto column = arguments.text("weights")) reading.weights = *column;
  if (arguments.has("geo")) reading.geo = true;
  if (const auto mark = arguments.text("delimiter")) reading.delimiter = datasets::parse_delimiter(*mark);
  if (const auto mark = arguments.text("decimal")) reading.decimal = datasets::parse_decimal(*mark);
  if (const auto header = yes_or_no(arguments, "header")) reading.header = header;
  if (const auto lines = arguments.count("skip")) reading.skip = *lines;
  if (const auto encoding = arguments.text("encoding")) reading.encoding = *encoding;
  if (const auto sheet = arguments.text("sheet")) reading.sheet = *sheet;
  reading.keep_rows = arguments.has("out");
}

std::vector<planning::GivenCenters> given_centers(const Arguments& arguments, const std::string& name,
                                                  const std::filesystem::path& points, bool has_ids) {
  const auto sheet = arguments.text(name + "-sheet");
  const auto list = arguments.text(name + "-columns");
  const std::vector<std::string> columns = list ? split_at_commas(*list) : std::vector<std::string>{};
  std::vector<planning::GivenCenters> given;
  bool has_file = false;
  for (const std::string& value : arguments.all(name)) {
    // Beside given distances, a text such as "E1" or "12-3" is an id.
    const bool may_be_id = has_ids && value.find(',') == std::string::npos;
    if (may_be_id || value.find_first_not_of("0123456789+-.,;eE ") != std::string::npos) {
      given.push_back({flag(name), value, std::filesystem::path{value}, sheet.value_or(""), columns});
      has_file = true;
      continue;
    }
    if (value.find(';') != std::string::npos) {
      throw std::invalid_argument(
          fmt::format("--{} {}: write it as 51.3,9.5, and repeat --{} for each center", name,
                      datasets::in_quotes(value), name));
    }
    given.push_back({flag(name), value, center_from_text(name, value)});
  }
  if (list && !sheet && !has_file)
    throw std::invalid_argument(fmt::format("--{0}-columns needs a file for --{0}", name));
  if (!sheet || has_file) return given;
  if (points == "-") {
    throw std::invalid_argument(
        fmt::format("--{0}-sheet cannot read standard input again; name the workbook with --{0}", name));
  }
  given.push_back({flag(name), points.string(), points, *sheet, columns});
  return given;
}

}  // namespace weber::cli
