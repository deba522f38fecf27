#include "setup/terms.hpp"

#include <fmt/format.h>

#include "weber/planning/problem_file.hpp"

namespace weber::planning {
namespace {

double amount_from(const TomlValue& value) {
  const double amount = value.number();
  if (amount < 0 || amount > Problem::max_magnitude) value.fail("expected a number from 0 to 1e100");
  return amount;
}

std::optional<double> amount_at(const TomlValue& table, std::string_view key) {
  const auto value = table.find(key);
  return value ? std::optional{amount_from(*value)} : std::nullopt;
}

/// A number, a column's name, or a list of such.
void read_amount_or_columns(const std::optional<TomlValue>& value, std::optional<double>& amount,
                            std::vector<std::string>& columns) {
  if (!value) return;
  for (const TomlValue& item : value->is_array() ? value->items() : std::vector{*value}) {
    if (!item.is_text() && amount) item.fail("there can be only one number");
    item.is_text() ? columns.push_back(item.text()) : (void)(amount = amount_from(item));
  }
}

bool is_given(const Facility& facility) {
  return facility.capacity || facility.opening_cost;
}

}  // namespace

std::vector<std::string_view> term_keys() {
  return {"sites", "sites_sheet", "capacity",     "min_load", "load",      "opening_cost", "max_distance",
          "miles", "road_factor", "share_within", "names",    "must_open", "sites_columns"};
}

std::vector<std::string_view> facility_keys() {
  return {"name", "capacity", "opening_cost"};
}

void read_terms(const TomlValue& root, const std::filesystem::path& folder, Request& request) {
  TermsRequest& terms = request.terms;
  const auto sites = root.find("sites");
  const auto sheet = root.find("sites_sheet");
  terms.sites_at_points = sites && sites->text() == "points";
  if (terms.sites_at_points && sheet)
    sheet->fail("the sites are the points, so they have no sheet of their own");
  if (!terms.sites_at_points && (sites || sheet)) {
    const std::filesystem::path path = sites ? read_path(*sites, folder) : request.points;
    terms.sites = {"--sites", path.string(), path, sheet ? sheet->text() : ""};
  }
  if (const auto columns = root.find("sites_columns")) {
    if (!terms.sites) columns->fail("there is no table of sites");
    for (const TomlValue& column : columns->items()) terms.sites->columns.push_back(read_column(column));
  }
  read_amount_or_columns(root.find("capacity"), terms.capacity, terms.capacity_columns);
  read_amount_or_columns(root.find("opening_cost"), terms.opening_cost, terms.opening_cost_columns);
  if (const auto column = root.find("must_open")) terms.must_open_columns = {read_column(*column)};
  terms.min_load = amount_at(root, "min_load");
  terms.max_distance = amount_at(root, "max_distance");
  request.road_factor = amount_at(root, "road_factor");
  if (const auto miles = root.find("miles")) request.miles = miles->flag();
  if (const auto column = root.find("load")) request.reading.loads = read_column(*column);
  if (const auto column = root.find("names")) request.reading.names = read_column(*column);
  if (const auto distances = root.find("share_within")) {
    for (const TomlValue& distance : distances->items())
      request.share_within.push_back(amount_from(distance));
  }
}

std::vector<TomlValue> center_tables(const Request& request) {
  const auto tables = request.file ? request.file->find("center") : std::nullopt;
  return tables ? tables->items() : std::vector<TomlValue>{};
}

void drop_facilities(Places& fixed, Method method, const OnNote& note) {
  if (std::ranges::none_of(fixed.facilities, is_given)) return;
  note(fmt::format("the fixed centers' capacities and opening costs are not used, as method {} knows none",
                   to_string(method)));
  std::ranges::fill(fixed.facilities, Facility{});
}

Terms terms_of(const Request& request, const datasets::PointTable& data, Places& sites) {
  const TermsRequest& asked = request.terms;
  Terms terms{.sites = std::move(sites.positions),
              .capacity = asked.capacity,
              .min_load = asked.min_load.value_or(0),
              .opening_cost = asked.opening_cost,
              .max_distance = asked.max_distance};
  if (std::ranges::any_of(sites.facilities, is_given)) terms.facilities = std::move(sites.facilities);
  terms.loads.set_size(data.loads.values.size());
  std::ranges::transform(data.loads.values, terms.loads.begin(),
                         [](const auto& load) { return load.value_or(0); });

  const auto has_cost = [](const Facility& facility) { return facility.opening_cost.has_value(); };
  const bool has_costs = asked.opening_cost || std::ranges::any_of(terms.facilities, has_cost);
  const bool has_start = !request.start.empty() || (request.file && request.file->find("start"));
  if (request.last_k && has_costs) terms.least_k = request.k.value_or(1);
  if ((!request.k || request.k_is_counted) && !request.last_k && !has_start &&
      (has_costs || asked.max_distance))
    terms.least_k = 1;
  return terms;
}

Places described_centers(const Request& request, std::size_t dimension) {
  Places centers;
  for (const TomlValue& table : center_tables(request)) {
    const auto fixed = table.find("fixed");
    const auto name = table.find("name");
    arma::vec position = fixed ? fixed->vector() : arma::vec{};
    if (position.n_elem != dimension) position = arma::vec(dimension, arma::fill::value(NAN));
    centers.append(place_at(position.t(), name ? name->text() : "",
                            {amount_at(table, "capacity"), amount_at(table, "opening_cost")}));
  }
  return centers;
}

void set_facilities(const Request& request, const Places& centers, Problem& problem) {
  const std::vector<TomlValue> tables = center_tables(request);
  for (std::size_t center = 0; center < centers.size(); ++center) {
    if (!is_given(centers.facilities[center])) continue;
    const auto set = [&] { problem.set_facility(center, centers.facilities[center]); };
    center < tables.size() ? tables[center].checked(set) : set();
  }
}

}  // namespace weber::planning
