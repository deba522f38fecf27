#include "weber/planning/request.hpp"

#include "setup/terms.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/problem_file.hpp"

namespace weber::planning {
namespace {

void read_distance_keys(const TomlValue& root, const std::filesystem::path& folder, Request& request) {
  DistanceRequest& asked = request.terms.distances;
  for (const auto& [key, path] :
       {std::pair{"distances", &asked.table}, {"network", &asked.network}, {"nodes", &asked.nodes}}) {
    if (const auto value = root.find(key)) *path = read_path(*value, folder);
  }
  for (const auto& [key, column] : {std::pair{"distance_column", &asked.column},
                                    {"node_id", &asked.node_id},
                                    {"site_id", &asked.site_id},
                                    {"fixed_id", &asked.fixed_id},
                                    {"supplier_id", &asked.supplier_id},
                                    {"id", &request.reading.id}}) {
    if (const auto value = root.find(key)) *column = read_column(*value);
  }
  if (const auto ids = root.find("distance_ids")) {
    for (const TomlValue& id : ids->is_array() ? ids->items() : std::vector{*ids})
      asked.ids.push_back(read_column(id));
  }
  if (const auto sheet = root.find("distances_sheet")) asked.sheet = sheet->text();
  if (!asked.sheet.empty() && !asked.is_given()) asked.table = request.points;
  if (const auto header = root.find("distances_header")) asked.header = header->flag();
  if (const auto directed = root.find("directed")) asked.directed = directed->flag();
  if (const auto direction = root.find("direction"))
    asked.from_centers = direction->checked([&] { return parse_direction(direction->text()); });
}

}  // namespace

Request read_request(const std::filesystem::path& path) {
  if (datasets::lower(path.extension().string()) != ".toml") return {.points = path};
  return request_in(TomlValue::read(path), path.parent_path());
}

Request request_in(const TomlValue& root, const std::filesystem::path& folder) {
  Request request{.file = root};
  for (const char* key : {"run", "starts"}) {
    if (const auto value = root.find(key))
      value->fail("this belongs in an experiment, which `weber run` takes");
  }
  std::vector<std::string_view> keys = problem_keys();
  for (const std::string_view key : term_keys()) keys.push_back(key);
  keys.insert(keys.end(), {"distances", "network", "distance_column", "distance_ids", "distances_sheet",
                           "distances_header", "direction", "directed", "nodes", "node_id", "id", "site_id",
                           "fixed_id", "supplier_id"});
  root.allow_keys(keys);
  if (const auto solver = root.find("solver")) read_solver(*solver, request.options);
  request.gauge_table = root.find("gauge");
  if (request.gauge_table) request.gauge = read_gauge(*request.gauge_table);
  request.reading = read_table_options(root);
  request.k = read_k(root);
  if (root.find("points") || !(root.find("distances") || root.find("network")))
    request.points = read_path(root.at("points"), folder);
  request.k_is_counted = !root.find("k");
  read_terms(root, folder, request);
  read_distance_keys(root, folder, request);
  return request;
}

bool parse_direction(std::string_view name) {
  if (name == "to-center" || name == "from-center") return name == "from-center";
  throw std::invalid_argument("the direction must be to-center or from-center, not " +
                              datasets::in_quotes(name));
}

}  // namespace weber::planning
