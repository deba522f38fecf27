#include "weber/planning/request.hpp"

#include "setup/terms.hpp"
#include "weber/datasets/text.hpp"
#include "weber/planning/problem_file.hpp"

namespace weber::planning {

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
  root.allow_keys(keys);
  if (const auto solver = root.find("solver")) read_solver(*solver, request.options);
  request.gauge_table = root.find("gauge");
  if (request.gauge_table) request.gauge = read_gauge(*request.gauge_table);
  request.reading = read_table_options(root);
  request.k = read_k(root);
  request.points = read_path(root.at("points"), folder);
  request.k_is_counted = !root.find("k");
  read_terms(root, folder, request);
  return request;
}

}  // namespace weber::planning
