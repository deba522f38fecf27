#include "setup/join.hpp"

#include <fmt/format.h>

#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

/// The rows that an export repeats, where no table of points has any.
class IdRows final : public datasets::Table {
 public:
  explicit IdRows(std::vector<std::string> ids) : ids_{std::move(ids)} { names = {"id"}; }

  void for_each_row(const Visitor& visit) const override {
    for (std::size_t row = 0; row < ids_.size(); ++row) {
      const std::string_view id = ids_[row];
      if (!visit({row + 1, {&id, 1}})) return;
    }
  }
  [[nodiscard]] std::size_t max_rows() const override { return ids_.size(); }

 private:
  std::vector<std::string> ids_;
};

/// Without a table of points, the settings for reading one are those of the distances.
datasets::DistanceOptions distance_options(const Request& request) {
  const DistanceRequest& asked = request.terms.distances;
  const datasets::ReadOptions& usual = request.reading;
  datasets::DistanceOptions options{usual, asked.column, asked.ids, !asked.network.empty(),
                                    request.terms.sites_at_points};
  if (!request.points.empty()) {
    const auto words = [wording = usual.wording](std::vector<datasets::Setting> settings) {
      std::erase_if(settings, [](const auto& one) {
        return one.name == "delimiter" || one.name == "skip" || one.name == "encoding";
      });
      for (datasets::Setting& setting : settings) {
        if (setting.name == "sheet" || setting.name == "header") setting.name = "distances_" + setting.name;
      }
      return wording.of(settings);
    };
    options.reading = {.wording = datasets::Wording{words}};
  }
  if (!asked.sheet.empty()) options.reading.sheet = asked.sheet;
  if (asked.header) options.reading.header = asked.header;
  return options;
}

/// The points' decimal mark settles any doubt about that of the distances.
GivenDistances read_given(const DistanceSource& distances, const Request& request) {
  datasets::DistanceOptions options = distance_options(request);
  try {
    return distances(request.terms.distances.source(), options);
  } catch (const std::invalid_argument&) {
    if (std::exchange(options.reading.decimal, request.reading.decimal) == request.reading.decimal) throw;
    return distances(request.terms.distances.source(), options);
  }
}

}  // namespace

GivenDistances::GivenDistances(datasets::DistanceData data, bool is_network, const std::string& name)
    : about{std::move(data)} {
  if (is_network) return;
  if (!about.grid.empty()) {
    table.emplace(std::exchange(about.grid, {}));
    return;
  }
  std::vector<DistanceTable::Pair> pairs;
  pairs.reserve(about.pairs.size());
  for (const auto& [origin, destination, distance] : std::exchange(about.pairs, {}))
    pairs.push_back({origin, destination, distance});
  try {
    table.emplace(about.rows, about.columns, std::move(pairs));
  } catch (const DistanceTable::Conflict& conflict) {
    if (about.origins.empty()) throw;
    throw std::invalid_argument(
        fmt::format("{}: the pair from {} to {} is listed with two distances, {} and {}", name,
                    datasets::in_quotes(about.origins[conflict.pair.row]),
                    datasets::in_quotes(about.destinations[conflict.pair.column]), conflict.pair.distance,
                    conflict.other_distance));
  }
}

std::unique_ptr<Join> make_join(const DistanceSource& distances, const JoinSetting& setting) {
  const Request& request = setting.request;
  const DistanceRequest& asked = request.terms.distances;
  if (!asked.is_given()) return nullptr;
  if (!distances) throw std::invalid_argument("this request has distances, so it needs a source for them");
  GivenDistances given = read_given(distances, request);
  const datasets::DistanceData& about = given.about;
  for (const std::string& text : about.notes) setting.note(text);
  DistanceReport report{.source = request.points_are_a_file ? asked.source().string() : "",
                        .is_network = !given.table,
                        .is_directed = asked.directed,
                        .from_centers = asked.from_centers.value_or(false),
                        .pairs = given.table ? given.table->pairs() : about.pairs.size(),
                        .nodes = given.table ? 0 : about.rows,
                        .origin_column = about.origin_column,
                        .destination_column = about.destination_column,
                        .distance_column = about.distance_column,
                        .not_used = about.unused};
  std::unique_ptr<Join> join =
      (report.is_network ? make_network_join : make_table_join)(std::move(given), setting);
  join->report = std::move(report);
  return join;
}

IdIndex::IdIndex(const std::vector<std::string>& ids) {
  numbers_.reserve(ids.size());
  for (std::size_t number = 0; number < ids.size(); ++number) numbers_.emplace(ids[number], number);
}

std::uint32_t IdIndex::find(std::string_view id) const {
  const auto found = numbers_.find(id);
  return found == numbers_.end() ? DistanceTable::no_column : found->second;
}

std::vector<std::uint32_t> IdIndex::find_all(const std::vector<std::string>& ids) const {
  std::vector<std::uint32_t> numbers(ids.size());
  std::ranges::transform(ids, numbers.begin(), [&](const std::string& id) { return find(id); });
  return numbers;
}

std::vector<std::string> IdIndex::unknown_among(const std::vector<std::string>& ids) const {
  std::vector<std::string> unknown;
  std::ranges::copy_if(ids, std::back_inserter(unknown), [&](const std::string& id) { return !has(id); });
  return unknown;
}

std::string some_of(const std::vector<std::string>& ids) {
  constexpr std::size_t most = 5;
  std::string text;
  for (std::size_t shown = 0; shown < std::min(ids.size(), most); ++shown)
    text += (shown > 0 ? ", " : "") + datasets::in_quotes(ids[shown]);
  return ids.size() > most ? fmt::format("{} and {} more", text, ids.size() - most) : text;
}

std::string count_of(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

datasets::PointTable points_with_ids(const std::vector<std::string>& ids, bool are_names) {
  datasets::PointTable table;
  table.points.set_size(ids.size(), 0);
  table.keys = ids;
  if (are_names) table.names = ids;
  table.rows = std::make_shared<IdRows>(ids);
  return table;
}

void take_as_geographic(datasets::PointTable& table, Request& request) {
  if (request.reading.geo || !(table.lon_lat || table.lat_lon)) return;
  const auto is_within = [&](std::size_t column, double most) {
    return std::all_of(table.points.begin_col(column), table.points.end_col(column),
                       [&](double x) { return std::abs(x) <= most; });
  };
  if (!is_within(table.lon_lat ? 1 : 0, 90) || !is_within(table.lon_lat ? 0 : 1, 360)) return;
  if (table.lon_lat) {
    table.points.swap_cols(0, 1);
    std::swap(table.columns[0], table.columns[1]);
    if (table.used.size() >= 2) std::swap(table.used[0], table.used[1]);
  }
  table.lon_lat = table.lat_lon = false;
  request.reading.geo = true;
}

void settle_coordinates(datasets::PointTable& points, Places& sites, Places& fixed, Request& request,
                        const OnNote& note) {
  const std::size_t dimension = points.points.n_cols;
  if (dimension == 0 && request.reading.geo)
    throw std::invalid_argument(request.reading.wording("geo") +
                                " has no effect: the points have no coordinates");
  if (sites.positions.is_finite() && fixed.positions.is_finite()) return;
  note(
      "the coordinates are not used, and there is no map, since not all of the sites and fixed centers have "
      "any");
  if (points.used.size() >= dimension) {
    points.used.erase(points.used.begin(), points.used.begin() + static_cast<std::ptrdiff_t>(dimension));
    points.unused.insert(points.unused.end(), points.columns.begin(), points.columns.end());
  }
  points.columns.clear();
  points.position_columns.clear();
  for (arma::mat* positions : {&points.points, &sites.positions, &fixed.positions})
    positions->set_size(positions->n_rows, 0);
  request.reading.geo = false;
}

}  // namespace weber::planning
