// The join to a table of distances: by id where both sides have ids, and otherwise by the order of the rows.
#include <fmt/format.h>

#include "setup/join.hpp"
#include "weber/datasets/text.hpp"

namespace weber::planning {
namespace {

std::vector<std::string> numbers_from(std::size_t first, std::size_t count) {
  std::vector<std::string> numbers(count);
  for (std::size_t index = 0; index < count; ++index) numbers[index] = std::to_string(first + index);
  return numbers;
}

/// The origins, or the destinations.
struct Side {
  Side(std::vector<std::string> given, std::size_t count)
      : has_ids{!given.empty()}, ids{has_ids ? std::move(given) : numbers_from(1, count)}, index{ids} {}
  Side(const Side&) = delete;

  /// The ids in the order of their numbers, if they count from 0 or from 1. Otherwise none.
  [[nodiscard]] std::vector<std::string> counted_ids() const {
    std::vector<std::string> numbers = numbers_from(index.has("0") ? 0 : 1, ids.size());
    if (!index.unknown_among(numbers).empty()) numbers.clear();
    return numbers;
  }

  /// How well a user's table fits, from 0 to 1. Ids count for more than the number of rows.
  [[nodiscard]] double fit(const std::vector<std::string>& keys, std::size_t rows) const {
    if (!has_ids || keys.empty()) return rows == ids.size() ? 0.5 : 0;
    const std::size_t known = keys.size() - index.unknown_among(keys).size();
    return static_cast<double>(known) / static_cast<double>(keys.size()) + (known == ids.size() ? 0.01 : 0);
  }

  bool has_ids;
  std::vector<std::string> ids;
  IdIndex index;
};

class TableJoin final : public Join {
 public:
  TableJoin(GivenDistances given, const JoinSetting& setting)
      : table_{given.table.value()},  // NOLINT(bugprone-unchecked-optional-access): make_join has looked
        origins_{std::move(given.about.origins), given.about.rows},
        destinations_{std::move(given.about.destinations), given.about.columns},
        about_{std::move(given.about)},
        request_{setting.request},
        wording_{request_.reading.wording},
        note_{setting.note} {}

  [[nodiscard]] bool knows(std::string_view id) const override {
    return (origins_.has_ids && origins_.index.has(id)) ||
           (destinations_.has_ids && destinations_.index.has(id));
  }

  void match(datasets::PointTable& points, Places& sites, Places& fixed) override {
    const bool has_points = points.points.n_rows > 0;
    report.from_centers =
        request_.terms.distances.from_centers ? report.from_centers : are_origins_sites(points, sites);
    has_ids = site_side().has_ids;
    if (!has_points) points = points_with_ids(without_suppliers(point_side().ids), point_side().has_ids);
    if (has_points)
      report.points.by = give_keys(points.keys, points.points.n_rows, !points.name_column.empty(),
                                   point_side(), "point", request_.reading.id);
    if (points.names.empty() && point_side().has_ids) points.names = points.keys;

    if (request_.terms.sites) {
      const bool has_names =
          std::ranges::any_of(sites.names, [](const std::string& name) { return !name.empty(); });
      if (std::ranges::all_of(sites.keys, &std::string::empty)) sites.keys.clear();
      report.sites.by = give_keys(sites.keys, sites.size(), has_names, site_side(), "site",
                                  request_.terms.distances.site_id);
    } else if (request_.terms.sites_at_points) {
      sites = places_of(points, true);
      if (!site_side().has_ids || !point_side().has_ids) {
        sites.keys.clear();
        give_keys(sites.keys, sites.size(), false, site_side(), "site", "");
      }
    } else {
      // One file may hold both the distances and the points' weights.
      std::vector<std::string> ids = without_suppliers(site_side().ids);
      std::erase_if(ids, [&](const std::string& id) {
        return has_ids && (id == points.weight_column || id == points.loads.column);
      });
      sites = places_with_keys(ids, points.points.n_cols, true);
    }
    if (has_same_places()) {
      for (Places* places : {&sites, &fixed, &suppliers}) complete_from_points(*places, points);
    }
  }

  /// A table that has the suppliers only as destinations gives the way back.
  [[nodiscard]] DistanceTable from_suppliers(const Places& facilities) override {
    const auto has_all = [&](const Side& side) { return side.index.unknown_among(suppliers.keys).empty(); };
    const bool are_origins = report.from_centers ? has_all(origins_) && has_same_places()
                                                 : has_all(origins_) || !has_same_places();
    const Side& side = are_origins ? origins_ : destinations_;
    if (!has_all(side))
      throw std::invalid_argument(fmt::format(
          "{} has no distances for the suppliers {}. They need ids there as the points have, such as {}{}",
          name(), some_of(side.index.unknown_among(suppliers.keys)), some_of(side.ids),
          wording_.see({"supplier_id"})));
    const DistanceTable own = are_origins
                                  ? table_.select_rows(side.index.find_all(suppliers.keys))
                                  : table_.select_columns(side.index.find_all(suppliers.keys)).transposed();
    return own.select_columns((are_origins ? destinations_ : origins_).index.find_all(facilities.keys));
  }

  [[nodiscard]] DistanceTable table(const datasets::PointTable& points, const Places& facilities,
                                    std::size_t fixed) override {
    check_points(points.keys);
    check_facilities(facilities.keys, fixed);
    // Each step frees the table before it.
    if (report.from_centers) table_ = table_.transposed();
    table_ = table_.select_columns(site_side().index.find_all(facilities.keys));
    table_ = table_.select_rows(point_side().index.find_all(points.keys));
    return table_;
  }

 private:
  [[nodiscard]] const Side& point_side() const { return report.from_centers ? destinations_ : origins_; }
  [[nodiscard]] const Side& site_side() const { return report.from_centers ? origins_ : destinations_; }
  [[nodiscard]] std::string name() const {
    return report.source.empty() ? "the table of distances" : datasets::printable(report.source);
  }

  /// An id on both sides is one place, and not a point and a site that happen to have the same number.
  [[nodiscard]] bool has_same_places() const {
    std::size_t shared = 0;
    for (std::uint32_t row = 0; row < origins_.ids.size(); ++row) {
      const std::uint32_t column = destinations_.index.find(origins_.ids[row]);
      if (column == DistanceTable::no_column) continue;
      if (table_.at(row, column) > 0) return request_.terms.sites_at_points;
      ++shared;
    }
    return shared > 0;
  }

  /// Where all places have distances to each other, a supplier may be a point or a site too.
  [[nodiscard]] std::vector<std::string> without_suppliers(const std::vector<std::string>& ids) const {
    return suppliers.size() == 0 || !has_ids || has_same_places()
               ? ids
               : IdIndex{suppliers.keys}.unknown_among(ids);
  }

  /// A sample of the columns tells enough for a note.
  [[nodiscard]] bool looks_symmetric() const {
    const std::vector<std::uint32_t> column_of = destinations_.index.find_all(origins_.ids);
    for (std::size_t column = 0; column < table_.columns(); column += 1 + table_.columns() / 50) {
      const std::uint32_t row = origins_.index.find(destinations_.ids[column]);
      if (row == DistanceTable::no_column) return false;
      const auto [rows, distances] = table_.column(column);
      for (std::size_t e = 0; e < rows.size(); ++e) {
        const double back =
            column_of[rows[e]] == DistanceTable::no_column ? HUGE_VAL : table_.at(row, column_of[rows[e]]);
        if (back != distances[e] && !(std::abs(back - distances[e]) <= 1e-6 * std::min(back, distances[e])))
          return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool are_origins_sites(const datasets::PointTable& points, const Places& sites) const {
    const std::size_t point_rows = points.points.n_rows;
    const std::size_t site_rows = request_.terms.sites ? sites.size() : 0;
    const std::vector<std::string> site_keys =
        site_rows > 0 && !sites.keys[0].empty() ? sites.keys : std::vector<std::string>{};
    const double straight = origins_.fit(points.keys, point_rows) + destinations_.fit(site_keys, site_rows);
    const double swapped = destinations_.fit(points.keys, point_rows) + origins_.fit(site_keys, site_rows);
    if (std::abs(straight - swapped) > 1e-12 && !request_.terms.sites_at_points) return swapped > straight;
    if (about_.origins_are_points) return !*about_.origins_are_points;
    const bool has_tables = point_rows + site_rows > 0;
    if ((has_tables && straight == 0) || looks_symmetric()) return false;

    const std::string origins =
        about_.origin_column.empty() ? "rows" : "ids in " + datasets::in_quotes(about_.origin_column);
    const std::string other_way = wording_("direction", "from-center");
    if (has_same_places()) {
      note_(fmt::format(
          "{} differs by direction. Trips go from the points, its {}, to the centers; {} turns them round",
          name(), origins, other_way));
    } else if (has_tables && origins_.has_ids && (about_.origin_column.empty() || !about_.names_direction)) {
      throw std::invalid_argument(
          fmt::format("{}: its {} could be the points, or the sites; settle it with {} or {}", name(),
                      origins, wording_("direction", "to-center"), other_way));
    } else if (origins_.has_ids && (has_tables || origins_.ids.size() < destinations_.ids.size())) {
      note_(fmt::format("{}: its {} {} are taken as the points; with {} they are the sites", name(),
                        origins_.ids.size(), origins, other_way));
    }
    return false;
  }

  /// Returns what they are joined by.
  const char* give_keys(std::vector<std::string>& keys, std::size_t rows, bool has_names, const Side& side,
                        const std::string& kind, const std::string& asked) const {
    const std::string setting = kind == "point" ? "id" : "site_id";
    if (!keys.empty() && side.has_ids) return "id";
    if (!asked.empty() && asked != "none")
      throw std::invalid_argument(fmt::format("{} has no effect: {} has no ids for the {}s{}",
                                              wording_(setting), name(), kind,
                                              wording_.see({"distance_ids"})));
    if (side.has_ids &&
        (rows != side.ids.size() || (has_names && asked.empty() && side.counted_ids().empty()))) {
      throw std::invalid_argument(
          fmt::format("no column of the {}s has ids of {}, which are {}. Ids are compared as text{}", kind,
                      name(), some_of(side.ids), wording_.see({setting})));
    }
    if (rows != side.ids.size()) {
      throw std::invalid_argument(
          fmt::format("{} has no ids, so it must list the {} in their order, but it has {} and {}", name(),
                      count_of(rows, kind), count_of(origins_.ids.size(), "row"),
                      count_of(destinations_.ids.size(), "column")));
    }
    if (side.has_ids && asked.empty())
      note_(fmt::format("no column of the {}s has ids of {}, so they are taken to come in its order", kind,
                        name()));
    keys = side.counted_ids();
    if (keys.empty()) keys = side.ids;
    return "order";
  }

  void note_left_out(const Side& side, const std::vector<std::string>& keys, std::string_view kind) const {
    const std::vector<std::string> unused = IdIndex{keys}.unknown_among(without_suppliers(side.ids));
    if (!unused.empty())
      note_(fmt::format("{}: {} of its ids {} no {}, and not used: {}", name(), unused.size(),
                        unused.size() == 1 ? "is" : "are", kind, some_of(unused)));
  }

  void check_points(const std::vector<std::string>& keys) {
    const std::vector<std::string> unknown = point_side().index.unknown_among(keys);
    if (!unknown.empty()) {
      throw std::invalid_argument(
          fmt::format("{} of the {} match {}. It has no distances for {}. Ids are compared as text, and "
                      "its own are {}",
                      keys.size() - unknown.size(), count_of(keys.size(), "point"), name(), some_of(unknown),
                      some_of(point_side().ids)));
    }
    report.points.rows = report.points.matched = keys.size();
    if (!has_same_places()) note_left_out(point_side(), keys, "point");
  }

  void check_facilities(const std::vector<std::string>& keys, std::size_t fixed) {
    for (std::size_t center = 0; center < fixed; ++center) {
      if (site_side().index.has(keys[center])) continue;
      throw std::invalid_argument(fmt::format(
          "{} has no distances for the fixed center {}. Give the id of one of its sites: {}", name(),
          keys[center].empty() ? std::to_string(center + 1) : datasets::in_quotes(keys[center]),
          some_of(site_side().ids)));
    }
    const std::vector<std::string> unknown = site_side().index.unknown_among(keys);
    std::tie(report.sites.rows, report.sites.matched) = std::pair{keys.size(), keys.size() - unknown.size()};
    if (unknown.size() == keys.size())
      throw std::invalid_argument(fmt::format("{} has no distances for any of the sites, {}; its own are {}",
                                              name(), some_of(unknown), some_of(site_side().ids)));
    if (!unknown.empty())
      note_(fmt::format("{} has no distances for {}, which can serve no point: {}", name(),
                        count_of(unknown.size(), "site"), some_of(unknown)));
    if (!has_same_places()) note_left_out(site_side(), keys, "site");
  }

  DistanceTable table_;
  Side origins_;
  Side destinations_;
  datasets::DistanceData about_;
  const Request& request_;
  const datasets::Wording& wording_;
  const OnNote& note_;
};

}  // namespace

std::unique_ptr<Join> make_table_join(GivenDistances given, const JoinSetting& setting) {
  return std::make_unique<TableJoin>(std::move(given), setting);
}

}  // namespace weber::planning
