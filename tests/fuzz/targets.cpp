// One libFuzzer target for each parser; WEBER_FUZZ_TARGET picks it. Any input must end in valid points or in
// std::invalid_argument.
#include <zip.h>

#include <cstdlib>
#include <functional>
#include <map>

#include "weber/datasets/read_distances.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/planning/problem_file.hpp"

namespace {

using namespace weber;

void read_table(const std::string& bytes) {
  // The length picks the options, so that the input stays a plain file.
  datasets::ReadOptions options{.geo = bytes.size() % 4 == 1, .keep_rows = true};
  options.keep_names = options.facilities = options.sites = bytes.size() % 3 == 0;
  if (bytes.size() % 5 == 3) options.is_known_id = [](std::string_view id) { return id.size() % 2 == 1; };
  if (bytes.size() % 7 == 2) options.decimal = ',';
  if (bytes.size() % 11 == 3) options.header = bytes.size() % 2 == 0;
  if (bytes.size() % 13 == 4) options.columns = {"1-2"};
  if (bytes.size() % 13 == 5) options.columns = {"2"};
  if (bytes.size() % 17 == 6) {
    options.latitude = "2";
    options.longitude = "1";
  }
  const datasets::PointTable table = datasets::parse_points(bytes, "input", options);

  std::size_t rows = 0;
  table.rows->for_each_row([&](const datasets::Row& row) {
    ++rows;
    return row.cells.size() == table.rows->names.size() || (std::abort(), false);
  });
  const bool weights_fit =
      table.weights.empty() || (table.weights.n_elem == rows && table.weights.min() >= 0);
  if (rows == 0 || rows != table.points.n_rows || !table.points.is_finite() || !weights_fit) std::abort();
}

/// Packs the input's form-feed-separated pieces as a workbook's parts: mutations of a zip file would rarely
/// get past its checksums.
std::string as_workbook(std::string_view pieces) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const char* name :
       {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/t", "xl/y", "xl/s", "xl/_rels/s.rels", "xl/a"}) {
    const std::string_view piece = pieces.substr(0, pieces.find('\f'));
    pieces.remove_prefix(std::min(pieces.size(), piece.size() + 1));
    const auto index =
        zip_file_add(archive, name, zip_source_buffer(archive, piece.data(), piece.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(buffer, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

void read_distance_table(const std::string& bytes) {
  const datasets::DistanceData data = datasets::parse_distances(
      bytes, "input", {.is_network = bytes.size() % 5 == 1, .has_same_places = bytes.size() % 3 == 1});
  const auto is_inside = [&](const auto& pair) {
    return pair.origin < data.rows && pair.destination < data.columns && pair.distance >= 0;
  };
  const bool ids_fit = (data.origins.empty() || data.origins.size() == data.rows) &&
                       (data.destinations.empty() || data.destinations.size() == data.columns);
  if (!ids_fit || !std::ranges::all_of(data.pairs, is_inside) || arma::any(arma::vectorise(data.grid < 0)))
    std::abort();
}

void read_problem(const std::string& bytes) {
  using namespace planning;
  const TomlValue root = TomlValue::parse(bytes, "input");
  root.allow_keys(problem_keys());
  const arma::mat points{{0, 0}, {4, 0}, {0, 4}, {4, 4}};
  const std::size_t k = read_k(root).value_or(1);
  const auto gauge = root.find("gauge");
  Problem problem = read_table_options(root).geo
                        ? Problem::geographic(points, k)
                        : Problem{points, k, gauge ? read_gauge(*gauge) : Gauge::l2()};
  read_centers(root, problem);
  Options options;
  if (const auto start = root.find("start")) options.start = read_start(*start, problem);
  if (const auto solver = root.find("solver")) read_solver(*solver, options);
}

const std::map<std::string, std::function<void(const std::string&)>> targets{
    {"certificate",
     [](const std::string& bytes) { static_cast<void>(planning::parse_certificate(bytes, "input")); }},
    {"delimited", read_table},
    {"distances", read_distance_table},
    {"tsplib", [](const std::string& text) { read_table("EDGE_WEIGHT_TYPE:" + text); }},
    {"arff", [](const std::string& text) { read_table("@relation r\n" + text); }},
    {"geojson", [](const std::string& text) { read_table('{' + text); }},
    {"latlong", [](const std::string& text) { read_table("<html>\n" + text); }},
    {"xlsx", [](const std::string& text) { read_table(as_workbook(text)); }},
    {"npy", [](const std::string& bytes) { read_table("\x93NUMPY" + bytes); }},
    {"mat", [](const std::string& bytes) { read_table(std::string(124, ' ') + '\0' + "\1IM" + bytes); }},
    {"problem_file", read_problem},
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("WEBER_FUZZ_TARGET");
  static const auto& target = targets.at(name != nullptr ? name : "delimited");
  try {
    target({data, data + size});
  } catch (const std::invalid_argument&) {
    // The right answer to most inputs.
  }
  return 0;
}
