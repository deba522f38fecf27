#include "setup/given_centers.hpp"

#include <fmt/format.h>

#include <regex>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// The reader's advice names flags, but those apply to the points alone.
std::string with_own_advice(const std::string& message, const GivenCenters& given) {
  if (given.text.empty()) return message;
  static const std::regex sheet{"with --sheet"};
  static const std::regex aside{R"( \([^()]*--[a-z][^()]*\))"};
  static const std::regex clause{R"((; |, which )[^;,]*--(lat|columns|header|decimal|encoding|geo)\b[^;]*)"};
  constexpr std::size_t longest = 2000;  // std::regex recurses on each character.
  const std::string text = std::regex_replace(message.substr(0, longest), aside, "");
  const std::string bare = std::regex_replace(text, clause, "");
  return std::regex_replace(bare, sheet, fmt::format("with {}-sheet", given.option)) +
         (bare.size() < text.size()
              ? "; save the centers as plain CSV, under a header that names the coordinates"
              : "");
}

/// Prefers the columns that the points use, so that the centers of an earlier --out can be read back.
datasets::PointTable read_centers_file(const GivenCenters& given, bool as_facilities,
                                       const PlaceReader& reader) {
  const datasets::ReadOptions& reading = reader.reading;
  const datasets::PointTable& data = reader.data;
  const auto& path = std::get<std::filesystem::path>(given.source);
  const datasets::ReadOptions plain{.weights = "none",
                                    .geo = reading.geo,
                                    .sheet = given.sheet,
                                    .facilities = as_facilities,
                                    .keep_names = true};
  datasets::ReadOptions alike = plain;
  alike.columns = data.columns;
  if (!reading.latitude.empty()) {
    alike.latitude = data.columns[data.lon_lat ? 1 : 0];
    alike.longitude = data.columns[data.lon_lat ? 0 : 1];
  }
  try {
    return reader.source(path, alike);
  } catch (const std::invalid_argument&) {
    datasets::PointTable table = reader.source(path, plain);
    if (table.lon_lat && data.lat_lon) table.points.swap_cols(0, 1);
    return table;
  }
}

Places centers_from_file(const GivenCenters& given, bool as_facilities, const PlaceReader& reader) try {
  const datasets::PointTable table = read_centers_file(given, as_facilities, reader);
  for (const std::string& text : table.notes) reader.note(with_own_advice(text, given));
  reader.swaps.check_table(given, table.points, !table.columns[0].starts_with("column "));
  return places_of(table);
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(with_own_advice(error.what(), given));
}

}  // namespace

Places places_of(const datasets::PointTable& table) {
  Places places{table.points, table.names, std::vector<Facility>(table.points.n_rows)};
  places.names.resize(table.points.n_rows);
  for (std::size_t row = 0; row < table.capacities.values.size(); ++row)
    places.facilities[row].capacity = table.capacities.values[row];
  for (std::size_t row = 0; row < table.opening_costs.values.size(); ++row)
    places.facilities[row].opening_cost = table.opening_costs.values[row];
  return places;
}

Places PlaceReader::read(const std::vector<GivenCenters>& given, bool as_facilities) const {
  Places all;
  for (const GivenCenters& each : given) {
    const auto* position = std::get_if<arma::rowvec>(&each.source);
    const Places places = position != nullptr ? Places{*position, {""}, {Facility{}}}
                                              : centers_from_file(each, as_facilities, *this);
    const arma::mat& rows = places.positions;
    if (rows.n_cols != data.columns.size()) {
      const std::string text = each.text.empty() ? "" : " " + datasets::in_quotes(each.text);
      throw std::invalid_argument(fmt::format("{}{} has {} coordinates, but the points have {}", each.option,
                                              text, rows.n_cols, data.columns.size()));
    }
    if (position != nullptr) swaps.check_position(each.option, *position);
    all.positions = arma::join_cols(all.positions, rows);
    all.names.insert(all.names.end(), places.names.begin(), places.names.end());
    all.facilities.insert(all.facilities.end(), places.facilities.begin(), places.facilities.end());
  }
  return all;
}

}  // namespace weber::planning
