#include <fmt/format.h>
#include <fmt/ranges.h>

#include "defining/plan_parts.hpp"
#include "weber/datasets/catalog.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/generators.hpp"
#include "weber/datasets/read_points.hpp"
#include "weber/experiments/problem_file.hpp"

namespace weber::experiments {
namespace {

results::Data from_catalog(const TomlValue& name, std::vector<std::string>& notes) {
  datasets::Dataset set = name.checked([&] { return datasets::load_dataset(name.text()); });
  if (set.stand_in) notes.push_back(fmt::format("{} runs on a stand-in. {}", set.name, set.how_to_get));
  return {.name = set.name,
          .credit = set.credit,
          .stand_in = set.stand_in,
          .how_to_get = set.how_to_get,
          .columns = set.columns,
          .points = std::move(set.points)};
}

results::Data from_file(const TomlValue& value, const TomlValue& reading, const std::filesystem::path& folder,
                        std::vector<std::string>& notes) {
  const std::filesystem::path path = read_path(value, folder);
  const datasets::ReadOptions options = read_table_options(reading);
  datasets::PointTable table = datasets::read_points(path, options);
  const std::string file = path.filename().string();
  const bool few = table.columns.size() <= 8;
  notes.push_back(fmt::format("{}: {} points with coordinates {}{}", file, table.points.n_rows,
                              few ? fmt::to_string(fmt::join(table.columns, ", "))
                                  : fmt::format("{} to {}", table.columns.front(), table.columns.back()),
                              table.weights.is_empty() ? "" : ", weighted by " + table.weight_column));
  notes.insert(notes.end(), table.notes.begin(), table.notes.end());
  if (table.lon_lat || table.lat_lon) {
    notes.push_back(file +
                    ": latitude and longitude are treated as a plane; `geo = true` gives great-circle "
                    "kilometres, for search");
  }
  return {.name = path.stem().string(),
          .geographic = options.geo,
          .columns = table.columns,
          .points = std::move(table.points),
          .weights = std::move(table.weights)};
}

arma::mat generate_blobs(const TomlValue& body) {
  body.allow_keys({"count", "dimension", "clusters", "spread", "seed", "name"});
  const std::size_t dimension = body.at("dimension").count(1, max_coordinates);
  return body.checked([&] {
    return datasets::gaussian_blobs(body.at("count").count(1, max_coordinates / dimension), dimension,
                                    body.at("clusters").count(1),
                                    body.find("spread") ? body.at("spread").number() : 1,
                                    body.find("seed") ? body.at("seed").count() : 1);
  });
}

arma::mat generate_uniform(const TomlValue& body, bool discs) {
  body.allow_keys({discs ? "middles" : "min", discs ? "radius" : "max", "count", "seed", "name"});
  const std::uint64_t seed = body.find("seed") ? body.at("seed").count() : 1;
  const std::size_t per_count = discs ? body.at("middles").matrix().n_elem : body.at("min").vector().n_elem;
  const std::size_t count = body.at("count").count(1, max_coordinates / per_count);
  return body.checked([&] {
    return discs ? datasets::uniform_in_discs(body.at("middles").matrix(), body.at("radius").number(), count,
                                              seed)
                 : datasets::uniform_in_box(body.at("min").vector(), body.at("max").vector(), count, seed);
  });
}

results::Data generate(const TomlValue& recipe) {
  const std::string kind = recipe.only_key({"discs", "box", "blobs"});
  const TomlValue body = recipe.at(kind);
  results::Data data{.points =
                         kind == "blobs" ? generate_blobs(body) : generate_uniform(body, kind == "discs")};
  if (const auto name = body.find("name")) data.name = name->text();
  return data;
}

}  // namespace

results::Data read_data(const TomlValue& table, const TomlValue& reading, const std::filesystem::path& folder,
                        std::vector<std::string>& notes) {
  const auto points = table.find("points");
  const auto dataset = table.find("dataset");
  const auto recipe = table.find("generate");
  if ((points ? 1 : 0) + (dataset ? 1 : 0) + (recipe ? 1 : 0) != 1) {
    table.fail("give the data by exactly one of `points`, `dataset` and `generate`");
  }
  results::Data data;
  if (points && !points->is_array()) {
    data = from_file(*points, reading, folder, notes);
  } else {
    for (const std::string_view key : table_keys()) {
      if (const auto value = reading.find(key)) value->fail("this applies only when `points` names a file");
    }
    data = dataset  ? from_catalog(*dataset, notes)
           : points ? results::Data{.points = points->matrix()}
                    : generate(*recipe);
  }
  data.checksum = datasets::checksum(data.points);
  return data;
}

}  // namespace weber::experiments
