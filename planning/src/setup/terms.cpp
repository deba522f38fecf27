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

void read_amount(const TomlValue& root, std::string_view key, AmountRequest& amount) {
  read_amount_or_columns(root.find(key), amount.number, amount.columns);
}

/// From the keys NAME, NAME_sheet and NAME_columns. A sheet alone is one of the points' workbook.
std::optional<GivenCenters> read_places(const TomlValue& root, const std::string& name,
                                        const std::filesystem::path& folder, const Request& request) {
  const auto file = root.find(name);
  const auto sheet = root.find(name + "_sheet");
  const auto columns = root.find(name + "_columns");
  if (!file && !sheet && columns) columns->fail("there is no table of " + name);
  if (!file && !sheet) return std::nullopt;
  const std::filesystem::path path = file ? read_path(*file, folder) : request.points;
  GivenCenters given{"--" + name, path.string(), path, sheet ? sheet->text() : ""};
  for (const TomlValue& column : columns ? columns->items() : std::vector<TomlValue>{})
    given.columns.push_back(read_column(column));
  return given;
}

void read_money_and_service(const TomlValue& root, const std::filesystem::path& folder, Request& request) {
  TermsRequest& terms = request.terms;
  read_amount(root, "rate", terms.rate);
  read_amount(root, "handling_cost", terms.handling_cost);
  read_amount(root, "unserved_cost", terms.unserved_cost);
  if (auto suppliers = read_places(root, "suppliers", folder, request))
    terms.suppliers = {std::move(*suppliers)};
  terms.inbound_rate = amount_at(root, "inbound_rate");
  terms.min_coverage = amount_at(root, "min_coverage");
  if (const auto name = root.find("objective"))
    terms.objective = name->checked([&] { return parse_objective(name->text()); });
  for (const auto& [key, column] : {std::pair{"supplier_shares", &terms.supplier_shares},
                                    {"assigned", &terms.assigned},
                                    {"current", &terms.current},
                                    {"demand_id", &request.demand.id}}) {
    if (const auto value = root.find(key)) *column = read_column(*value);
  }
  if (const auto demand = read_places(root, "demand", folder, request))
    std::tie(request.demand.table, request.demand.sheet) = std::tie(demand->text, demand->sheet);
  if (const auto currency = root.find("currency")) request.currency = currency->text();
}

/// One for each point, or one for all, or none.
arma::vec amounts_of_points(const std::string& setting, const AmountRequest& asked, const Request& request,
                            const datasets::PointTable& data) {
  const datasets::PointTable::Amounts& column = data.amounts_of(setting);
  if (column.values.empty()) return asked.number ? arma::vec{*asked.number} : arma::vec{};
  arma::vec values(column.values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!column.values[i] && !asked.number)
      throw std::invalid_argument(fmt::format("{}: {} is blank at {}; {} with a number fills such cells",
                                              datasets::printable(request.points.string()),
                                              datasets::in_quotes(column.column), row_name(data, i),
                                              request.reading.wording(setting)));
    values[i] = column.values[i].value_or(asked.number.value_or(0));
  }
  return values;
}

}  // namespace

std::vector<std::string_view> term_keys() {
  return {"sites",
          "sites_sheet",
          "capacity",
          "min_load",
          "load",
          "opening_cost",
          "max_distance",
          "miles",
          "road_factor",
          "share_within",
          "names",
          "must_open",
          "sites_columns",
          "rate",
          "handling_cost",
          "unserved_cost",
          "suppliers",
          "suppliers_sheet",
          "suppliers_columns",
          "supplier_shares",
          "inbound_rate",
          "objective",
          "min_coverage",
          "assigned",
          "current",
          "demand",
          "demand_sheet",
          "demand_id",
          "currency"};
}

std::vector<std::string_view> facility_keys() {
  return {"name", "capacity", "opening_cost", "min_load", "handling_cost"};
}

void read_terms(const TomlValue& root, const std::filesystem::path& folder, Request& request) {
  TermsRequest& terms = request.terms;
  const auto sites = root.find("sites");
  const auto sheet = root.find("sites_sheet");
  terms.sites_at_points = sites && sites->text() == "points";
  if (terms.sites_at_points && sheet)
    sheet->fail("the sites are the points, so they have no sheet of their own");
  if (const auto columns = root.find("sites_columns"); columns && terms.sites_at_points)
    columns->fail("there is no table of sites");
  if (!terms.sites_at_points) terms.sites = read_places(root, "sites", folder, request);
  read_amount_or_columns(root.find("capacity"), terms.capacity, terms.capacity_columns);
  read_amount_or_columns(root.find("opening_cost"), terms.opening_cost, terms.opening_cost_columns);
  if (const auto column = root.find("must_open")) terms.must_open_columns = {read_column(*column)};
  read_amount_or_columns(root.find("min_load"), terms.min_load, terms.min_load_columns);
  read_money_and_service(root, folder, request);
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
  if (std::ranges::all_of(fixed.facilities, &Facility::empty)) return;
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
              .max_distance = asked.max_distance,
              .rates = amounts_of_points("rate", asked.rate, request, data),
              .handling_cost = asked.handling_cost.number,
              .unserved_costs = amounts_of_points("unserved_cost", asked.unserved_cost, request, data),
              .objective = asked.objective,
              .min_coverage = asked.min_coverage};
  if (!std::ranges::all_of(sites.facilities, &Facility::empty))
    terms.facilities = std::move(sites.facilities);
  terms.loads.set_size(data.loads.values.size());
  std::ranges::transform(data.loads.values, terms.loads.begin(),
                         [](const auto& load) { return load.value_or(0); });

  if (asked.objective != Terms::Objective::cost) return terms;
  const auto has_cost = [](const Facility& facility) { return facility.opening_cost.has_value(); };
  const bool has_costs = asked.opening_cost || std::ranges::any_of(terms.facilities, has_cost);
  const bool has_start = !request.start.empty() || (request.file && request.file->find("start"));
  if (request.last_k && has_costs) terms.least_k = request.k.value_or(1);
  if ((!request.k || request.k_is_counted) && !request.last_k && !has_start &&
      (has_costs || (asked.max_distance && terms.unserved_costs.empty())))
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
                            {amount_at(table, "capacity"), amount_at(table, "opening_cost"),
                             amount_at(table, "min_load"), amount_at(table, "handling_cost")}));
  }
  return centers;
}

void set_facilities(const Request& request, const Places& centers, Problem& problem) {
  const std::vector<TomlValue> tables = center_tables(request);
  for (std::size_t center = 0; center < centers.size(); ++center) {
    if (centers.facilities[center].empty()) continue;
    const auto set = [&] { problem.set_facility(center, centers.facilities[center]); };
    center < tables.size() ? tables[center].checked(set) : set();
  }
}

}  // namespace weber::planning
