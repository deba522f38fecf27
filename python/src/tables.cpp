#include "tables.hpp"

#include <cmath>

#include "frames.hpp"
#include "weber/planning/rules.hpp"
#include "wording.hpp"

namespace weber::python {
namespace {

/// NaN is a blank cell.
std::vector<std::optional<double>> with_blanks(nb::handle array) {
  std::vector<std::optional<double>> values;
  if (array.is_none()) return values;
  for (const double value : to_vector(array))
    values.push_back(std::isnan(value) ? std::nullopt : std::optional{value});
  return values;
}

datasets::PointTable::Amounts amounts_in(nb::handle values, nb::handle column) {
  auto [name, asked_as] = nb::cast<std::pair<std::string, std::string>>(column);
  return {std::move(name), with_blanks(values), std::move(asked_as)};
}

datasets::PointTable::Texts texts_in(nb::handle pair) {
  return {nb::cast<std::string>(pair[0]), nb::cast<std::vector<std::string>>(pair[1])};
}

datasets::PointTable point_table(nb::handle table) {
  datasets::PointTable data;
  data.points = coordinates_of(table);
  data.columns = nb::cast<std::vector<std::string>>(table.attr("columns"));
  if (const nb::object weights = table.attr("weights"); !weights.is_none()) data.weights = to_vector(weights);
  data.weight_column = nb::cast<std::string>(table.attr("weight_column"));
  data.loads = {nb::cast<std::string>(table.attr("load_column")), with_blanks(table.attr("loads"))};
  data.capacities = amounts_in(table.attr("capacities"), table.attr("capacity_column"));
  data.opening_costs = amounts_in(table.attr("opening_costs"), table.attr("opening_cost_column"));
  data.must_open = amounts_in(table.attr("must_open"), table.attr("must_open_column"));
  data.name_column = nb::cast<std::string>(table.attr("name_column"));
  data.position_columns = nb::cast<std::vector<std::string>>(table.attr("position_columns"));
  data.unused = nb::cast<std::vector<std::string>>(table.attr("unused"));
  data.header = nb::cast<std::vector<std::string>>(table.attr("header"));
  std::tie(data.system.name, data.system.in_degrees) =
      nb::cast<std::pair<std::string, bool>>(table.attr("system"));
  data.names = nb::cast<std::vector<std::string>>(table.attr("names"));
  data.keys = nb::cast<std::vector<std::string>>(table.attr("keys"));
  data.key_column = nb::cast<std::string>(table.attr("key_column"));
  for (const nb::handle entry : table.attr("amounts").attr("items")())
    data.amounts[nb::cast<std::string>(entry[0])] = amounts_in(entry[1][0], entry[1][1]);
  for (const nb::handle entry : table.attr("references").attr("items")())
    data.references[nb::cast<std::string>(entry[0])] = texts_in(entry[1]);
  for (const nb::handle texts : table.attr("texts")) data.texts.push_back(texts_in(texts));
  data.notes = nb::cast<std::vector<std::string>>(table.attr("notes"));
  data.lon_lat = nb::cast<bool>(table.attr("lon_lat"));
  data.lat_lon = nb::cast<bool>(table.attr("lat_lon"));
  return data;
}

}  // namespace

/// NumPy converts each type and layout straight into the solver's matrix, which is the only copy.
arma::mat coordinates_of(nb::handle table) {
  if (const nb::object matrix = table.attr("matrix"); !matrix.is_none())
    return std::move(nb::cast<Matrix&>(matrix).values);
  const auto [rows, columns] = nb::cast<std::pair<std::size_t, std::size_t>>(table.attr("shape"));
  auto owned = std::make_unique<arma::mat>(rows, columns, arma::fill::none);
  arma::mat& points = *owned;
  const nb::object view = to_numpy(std::move(owned));
  table.attr("fill")(view);
  return std::move(points);
}

planning::Subject prepare(const std::string& settings, std::optional<std::size_t> last_k,
                          const std::vector<std::string>& tables, const nb::callable& read,
                          const nb::callable& note, bool fixed_centers_take_sites,
                          std::optional<std::vector<std::string>> named) {
  planning::Request request = planning::request_in(planning::TomlValue::parse(settings, "settings"), {});
  request.reading.wording = datasets::Wording{as_keywords};
  request.last_k = last_k;
  request.points_are_a_file = false;
  request.fixed_centers_take_sites = fixed_centers_take_sites;
  for (const std::string& name : tables) {
    const planning::GivenCenters given{name, "", std::filesystem::path{name}};
    if (name == "fixed") request.fixed = {given};
    if (name == "start") request.start = {given};
    if (name == "sites") request.terms.sites = given;
    if (name == "suppliers") request.terms.suppliers = {given};
    if (name == "demand") request.demand.table = name;
  }
  if (named) {
    request.named = std::move(*named);
    check_request(request);
  }
  return planning::set_up_from(
      [&](const std::filesystem::path& name, const datasets::ReadOptions& options) {
        try {
          return point_table(read(name.string(), nb::cast(options, nb::rv_policy::copy)));
        } catch (const nb::python_error& error) {
          // As from a reader of files, since the caller may then try other columns.
          if (!error.matches(PyExc_ValueError)) throw;
          throw std::invalid_argument(nb::str(error.value()).c_str());
        }
      },
      [&](const std::filesystem::path& name, const datasets::DistanceOptions& options) {
        return nb::cast<planning::GivenDistances>(
            read(name.string(), nb::cast(options, nb::rv_policy::copy)));
      },
      std::move(request), [&](std::string_view text) { note(std::string{text}); });
}

}  // namespace weber::python
