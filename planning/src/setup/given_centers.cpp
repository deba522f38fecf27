#include "setup/given_centers.hpp"

#include <fmt/format.h>

#include "setup/agreement.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

using datasets::PointTable;

/// The reader's advice is about the settings for the points. Some have a twin for this table, and others do
/// not apply.
datasets::Wording wording_for(TableKind kind, const datasets::Wording& usual) {
  const std::string table = name_of(kind);
  return datasets::Wording{[table, usual](std::vector<datasets::Setting> settings) {
    if (settings.size() == 2 && settings[0].name == "lat")
      settings = {{"columns", settings[0].value.empty() ? "LATITUDE,LONGITUDE"
                                                        : settings[0].value + ',' + settings[1].value}};
    std::erase_if(settings, [](const datasets::Setting& setting) {
      return std::set<std::string>{"weights", "header", "delimiter", "skip", "encoding"}.contains(
          setting.name);
    });
    for (datasets::Setting& setting : settings) {
      if (setting.name == "sheet" || setting.name == "columns") setting.name = table + '_' + setting.name;
    }
    return usual.of(settings);
  }};
}

/// The points' decimal mark settles any doubt about this table's.
PointTable read_with_any_mark(const PlaceReader& reader, const GivenCenters& given,
                              datasets::ReadOptions options) {
  const auto& path = std::get<std::filesystem::path>(given.source);
  try {
    return reader.source(path, options);
  } catch (const std::invalid_argument&) {
    options.decimal = reader.request.reading.decimal;
    if (!options.decimal) throw;
    return reader.source(path, options);
  }
}

/// Prefers the columns that the points use, so that the centers of an earlier --out can be read back.
PointTable read_table(const PlaceReader& reader, const GivenCenters& given, TableKind kind) {
  const datasets::ReadOptions& reading = reader.request.reading;
  const PointTable& data = reader.data;
  datasets::ReadOptions own{.columns = given.columns,
                            .weights = "none",
                            .geo = reading.geo,
                            .sheet = given.sheet,
                            .wording = wording_for(kind, reading.wording)};
  ask_for_terms(kind, reader.request.terms, own);
  const DistanceRequest& distances = reader.request.terms.distances;
  own.is_known_id = reading.is_known_id;
  std::tie(own.id, own.id_setting) = kind == TableKind::sites ? std::pair{distances.site_id, "site_id"}
                                     : kind == TableKind::suppliers
                                         ? std::pair{distances.supplier_id, "supplier_id"}
                                         : std::pair{distances.fixed_id, "fixed_id"};
  if (!given.columns.empty()) {
    if (reading.geo && given.columns.size() == 2)
      std::tie(own.latitude, own.longitude) = std::tie(given.columns[0], given.columns[1]);
    return read_with_any_mark(reader, given, own);
  }
  const auto try_reading = [&](const datasets::ReadOptions& options) -> std::optional<PointTable> {
    try {
      return read_with_any_mark(reader, given, options);
    } catch (const std::invalid_argument&) {
      return std::nullopt;
    }
  };
  datasets::ReadOptions alike = own;
  // A geometry is paired with a geometry, whatever stands beside it.
  alike.columns = data.position_columns;
  if (alike.columns.size() == 1 && reading.columns.size() < 2 && reading.latitude.empty()) {
    if (auto table = try_reading(alike)) return std::move(*table);
  }
  alike.columns = data.columns;
  if (!reading.latitude.empty()) {
    alike.latitude = data.columns[data.lon_lat ? 1 : 0];
    alike.longitude = data.columns[data.lon_lat ? 0 : 1];
  }
  if (auto table = try_reading(alike)) return std::move(*table);
  PointTable table = read_with_any_mark(reader, given, own);
  if (table.lon_lat && data.lat_lon) {
    table.points.swap_cols(0, 1);
    std::swap(table.columns[0], table.columns[1]);
  }
  return table;
}

void check_dimension(const GivenCenters& given, std::size_t dimension, const PointTable& data,
                     const std::string& advice) {
  if (dimension == data.columns.size()) return;
  throw std::invalid_argument(fmt::format("{}{} has {} coordinates, but the points have {}{}", given.option,
                                          given.text.empty() ? "" : " " + datasets::in_quotes(given.text),
                                          dimension, data.columns.size(), advice));
}

/// Beside given distances, either the points or these places may have no coordinates.
void fit_dimension(PointTable& table, std::size_t dimension) {
  table.unused.insert(table.unused.end(), table.columns.begin(), table.columns.end());
  table.columns.clear();
  table.position_columns.clear();
  table.points = arma::mat(table.points.n_rows, dimension, arma::fill::value(NAN));
}

/// Beside given distances, the text may be an id, or the name or number of a site.
bool names_a_place(const PlaceReader& reader, const GivenCenters& given) {
  if (reader.join == nullptr || given.text.empty()) return false;
  if (std::holds_alternative<arma::rowvec>(given.source)) return reader.join->knows(given.text);
  std::error_code ignored;
  return given.text != "-" && !std::filesystem::exists(given.text, ignored) &&
         (reader.join->knows(given.text) || !std::filesystem::path{given.text}.has_extension());
}

Places read_places(const PlaceReader& reader, const GivenCenters& given, TableKind kind) {
  PointTable table = read_table(reader, given, kind);
  const std::string advice = wording_for(kind, reader.request.reading.wording).see({"columns"});
  for (const std::string& text : table.notes) reader.note(text);
  if (reader.join != nullptr && (table.columns.empty() || reader.data.columns.empty())) {
    fit_dimension(table, reader.data.columns.size());
  } else {
    check_dimension(given, table.points.n_cols, reader.data, advice);
    check_agreement(reader.data, table, given.text.empty() ? given.option : datasets::printable(given.text),
                    given.columns.empty() && !reader.request.reading.geo, advice, reader.note);
    reader.swaps.check_table(given, table.points, table.columns);
  }
  reader.log.add(kind, given.text, given.sheet, table);
  return places_of(table, kind == TableKind::sites);
}

}  // namespace

Places PlaceReader::read(const std::vector<GivenCenters>& given, TableKind kind) const {
  Places all;
  for (const GivenCenters& each : given) {
    if ((kind == TableKind::fixed || kind == TableKind::suppliers) && names_a_place(*this, each)) {
      Places named = places_with_keys({each.text}, data.columns.size(), false);
      if (!join->knows(each.text)) named.names = named.keys;
      all.append(named);
      continue;
    }
    const auto* position = std::get_if<arma::rowvec>(&each.source);
    if (position != nullptr) {
      check_dimension(each, position->n_elem, data, "");
      swaps.check_position(each.option, *position);
    }
    all.append(position != nullptr ? place_at(*position) : read_places(*this, each, kind));
  }
  return all;
}

}  // namespace weber::planning
