#include "certificate/problem_json.hpp"

#include <fmt/format.h>

#include "certificate/terms_json.hpp"
#include "weber/planning/certificate_file.hpp"

namespace weber::planning {
namespace {

/// An infinite bound of a box becomes null.
template <class Numbers>
Json list_of(const Numbers& numbers) {
  return std::vector<double>(numbers.begin(), numbers.end());
}

Json from_toml(const TomlValue& value) {
  if (value.is_text()) return value.text();
  if (value.is_number()) return value.number();
  Json json = value.is_array() ? Json::array() : Json::object();
  if (value.is_array()) {
    for (const TomlValue& item : value.items()) json.push_back(from_toml(item));
  } else {
    for (const std::string& key : value.keys()) json[key] = from_toml(value.at(key));
  }
  return json;
}

Json gauge_json(const Problem& problem, const std::optional<TomlValue>& table) {
  const Gauge& gauge = problem.gauge();
  if (problem.table() != nullptr) return "table";
  if (problem.is_geographic()) return "great-circle";
  if (gauge.kind() != Gauge::Kind::other) return gauge.name();
  if (!table)
    throw std::invalid_argument(
        fmt::format("a file cannot describe the {} gauge without its table", gauge.name()));
  return from_toml(*table);
}

/// A column that has all points does not list them.
Json table_json(const DistanceTable& table) {
  Json columns = Json::array();
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const auto [rows, distances] = table.column(j);
    Json column{{"points", Json::array()}, {"distances", Json::array()}};
    for (std::size_t e = 0; e < rows.size(); ++e) {
      if (distances[e] == HUGE_VAL) continue;
      column.front().push_back(rows[e]);
      column.back().push_back(distances[e]);
    }
    if (column.front().size() == table.rows()) column.erase("points");
    columns.push_back(std::move(column));
  }
  return columns;
}

struct SetJson {
  Json operator()(const Ball& ball) const {
    return {{"ball", {{"center", list_of(ball.center())}, {"radius", ball.radius()}}}};
  }
  Json operator()(const Box& box) const {
    return {{"box", {{"min", list_of(box.min())}, {"max", list_of(box.max())}}}};
  }
  Json operator()(const Halfspace& halfspace) const {
    return {{"halfspace", {{"normal", list_of(halfspace.normal())}, {"offset", halfspace.offset()}}}};
  }
  Json operator()(const Polygon& polygon) const { return {{"polygon", rows_of(polygon.vertices())}}; }
};

}  // namespace

Json rows_of(const arma::mat& matrix) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < matrix.n_rows; ++i) rows.push_back(list_of(arma::rowvec{matrix.row(i)}));
  return rows;
}

Json problem_json(const Problem& problem, const std::optional<TomlValue>& gauge_table) {
  Json centers = Json::array();
  for (std::size_t l = 0; l < problem.k(); ++l) {
    Json& center = centers.emplace_back(Json::object());
    if (const auto& position = problem.fixed(l)) center["fixed"] = list_of(*position);
    if (problem.fixed(l)) add_facility(problem.facility_of_center(l), center);
    for (const ConvexSet& set : problem.sets(l)) center["within"].push_back(std::visit(SetJson{}, set));
  }
  Json object{{"gauge", gauge_json(problem, gauge_table)},
              {"centers", std::move(centers)},
              {"points", rows_of(problem.points())},
              {"weights", list_of(problem.weights())}};
  if (problem.radius() != earth_radius_km) object["radius"] = problem.radius();
  if (problem.table() != nullptr) object["distances"] = table_json(*problem.table());
  if (problem.has_terms()) object["terms"] = terms_json(problem.terms());
  return object;
}

std::string problem_as_json(const Problem& problem, const std::optional<TomlValue>& gauge_table) {
  return dump(problem_json(problem, gauge_table));
}

}  // namespace weber::planning
