// The join to a network: each point and place is at the node that has its id, or else at the nearest.
#include <fmt/format.h>

#include "setup/agreement.hpp"
#include "setup/join.hpp"
#include "weber/datasets/text.hpp"
#include "weber/evaluate.hpp"
#include "weber/network.hpp"

namespace weber::planning {
namespace {

class NetworkJoin final : public Join {
 public:
  NetworkJoin(GivenDistances given, const JoinSetting& setting)
      : ids_{std::move(given.about.origins)},
        index_{ids_},
        source_{setting.source},
        request_{setting.request},
        asked_{request_.terms.distances},
        wording_{request_.reading.wording},
        note_{setting.note},
        network_{ids_.size(), {}, asked_.directed} {
    network_.edges.reserve(given.about.pairs.size());
    const bool reversed = asked_.from_centers.value_or(false);
    for (const auto& [from, to, length] : given.about.pairs)
      network_.edges.push_back({reversed ? to : from, reversed ? from : to, length});
    if (given.about.has_one_way_marks && !asked_.directed) {
      note_(
          fmt::format("the edges have a column \"oneway\", which is not used: each goes both ways. If a "
                      "two-way street is "
                      "listed twice, as osmnx does, give {}",
                      wording_("directed")));
    }
  }

  [[nodiscard]] bool knows(std::string_view id) const override { return index_.has(id); }

  void take_points(datasets::PointTable& points) override {
    const bool has_points = points.points.n_rows > 0;
    if (!asked_.nodes.empty()) read_nodes(points);
    if (!has_points) points = points_with_ids(ids_, true);
    const bool by_position =
        has_points && goes_by_position(points.points, points.key_column, request_.reading.id);
    if (by_position) {
      points.keys = snap(points.points, points.names, "point");
      if (const std::string column = std::exchange(points.key_column, "");
          !column.empty() && column != points.name_column)
        points.unused.push_back(column);
    }
    check_keys(points.keys, "point", "id");
    report.points = {points.keys.size(), points.keys.size(),
                     !has_points   ? ""
                     : by_position ? "position"
                                   : "id"};
    if (points.names.empty() && !by_position) points.names = points.keys;
    if (points.points.n_cols > 0 || nodes_.points.empty()) return;
    Places at_nodes = places_with_keys(points.keys, nodes_.points.n_cols, false);
    complete_from_points(at_nodes, nodes_);
    if (at_nodes.positions.is_finite())
      std::tie(points.points, points.columns) = std::tie(at_nodes.positions, nodes_.columns);
    if (points.points.n_cols == 0)
      note_("there is no map, since some points are at nodes that have no position");
    request_.reading.geo = request_.reading.geo && points.points.n_cols > 0;
  }

  void match(datasets::PointTable& points, Places& sites, Places& fixed) override {
    if (request_.terms.sites) {
      const bool by_position = goes_by_position(sites.positions, sites.key_column, asked_.site_id);
      if (by_position) sites.keys = snap(sites.positions, sites.names, "site");
      report.sites.by = by_position ? "position" : "id";
      check_keys(sites.keys, "site", "site_id");
    } else {
      sites = request_.terms.sites_at_points ? places_of(points, true)
                                             : places_with_keys(ids_, points.points.n_cols, true);
    }
    snap_each(fixed, asked_.fixed_id, "fixed center");
    snap_each(suppliers, asked_.supplier_id, "supplier");
    for (Places* places : {&sites, &fixed, &suppliers}) {
      if (nodes_.points.n_cols == points.points.n_cols) complete_from_points(*places, nodes_);
      if (report.points.by != "position") complete_from_points(*places, points);
    }
  }

  [[nodiscard]] DistanceTable from_suppliers(const Places& facilities) override {
    check_keys(suppliers.keys, "supplier", "supplier_id");
    check_keys(facilities.keys, "fixed center", "fixed_id");
    const std::vector<std::uint32_t> sources = index_.find_all(suppliers.keys);
    const std::vector<std::uint32_t> targets = index_.find_all(facilities.keys);
    // Loads go to the centers, even where the points' trips have turned the edges round.
    if (!report.from_centers)
      return shortest_paths(network_, sources, targets, {HUGE_VAL, request_.options.threads});
    return shortest_paths(network_, targets, sources, {HUGE_VAL, request_.options.threads}).transposed();
  }

  [[nodiscard]] DistanceTable table(const datasets::PointTable& points, const Places& facilities,
                                    std::size_t fixed) override {
    if (fixed > 0)
      check_keys({facilities.keys.begin(), facilities.keys.begin() + static_cast<std::ptrdiff_t>(fixed)},
                 "fixed center", "fixed_id");
    report.sites.rows = report.sites.matched = facilities.size();
    const bool needs_far_pairs = request_.terms.min_coverage || points.references.contains("current");
    const std::optional<double> reach = needs_far_pairs ? std::nullopt : request_.terms.max_distance;
    DistanceTable table =
        shortest_paths(network_, index_.find_all(points.keys), index_.find_all(facilities.keys),
                       {reach.value_or(HUGE_VAL), request_.options.threads});
    if (!reach) note_cut_off(table, points);
    return table;
  }

 private:
  void read_nodes(const datasets::PointTable& points) {
    nodes_ = source_(asked_.nodes, {.weights = "none",
                                    .geo = request_.reading.geo,
                                    .names = "none",
                                    .wording = wording_,
                                    .is_known_id = [&](std::string_view id) { return knows(id); },
                                    .id = asked_.node_id,
                                    .id_setting = "node_id"});
    const std::string name = datasets::printable(asked_.nodes.string());
    if (nodes_.keys.empty())
      throw std::invalid_argument(fmt::format("{}: no column has ids of the network's nodes, which are {}{}",
                                              name, some_of(ids_), wording_.see({"node_id"})));
    if (nodes_.points.n_cols == 0)
      throw std::invalid_argument(
          fmt::format("{}: no columns are named as coordinates, such as x and y, or lat and lon", name));
    const std::size_t dimension = points.points.n_cols;
    if (dimension == 0) take_as_geographic(nodes_, request_);
    if (dimension != 0 && dimension != nodes_.points.n_cols)
      throw std::invalid_argument(fmt::format("{} has {} coordinates, but the points have {}", name,
                                              nodes_.points.n_cols, dimension));
    if (dimension != 0) check_agreement(points, nodes_, name, !request_.reading.geo, "", note_);
    // No path leads from a node without edges.
    std::vector<arma::uword> kept;
    for (std::size_t row = 0; row < nodes_.keys.size(); ++row) {
      if (knows(nodes_.keys[row])) kept.push_back(row);
    }
    if (kept.empty())
      throw std::invalid_argument(
          fmt::format("{}: none of its ids is a node of the network, which are {}", name, some_of(ids_)));
    std::erase_if(nodes_.keys, [&](const std::string& id) { return !knows(id); });
    nodes_.points = arma::mat{nodes_.points.rows(arma::uvec(kept))};
  }

  /// Points and nodes may both be numbered from 1, so beside positions only a column of nodes counts.
  [[nodiscard]] bool goes_by_position(const arma::mat& positions, const std::string& key_column,
                                      const std::string& asked) const {
    const std::string column = datasets::lower(key_column);
    const bool names_nodes =
        (!asked.empty() && asked != "none") || column.find("node") != std::string::npos || column == "osmid";
    return !nodes_.points.empty() && !positions.empty() && positions.is_finite() && !names_nodes;
  }

  void snap_each(Places& places, const std::string& id_column, std::string_view kind) {
    for (std::size_t place = 0; place < places.size(); ++place) {
      const arma::mat position = places.positions.row(place);
      if (goes_by_position(position, places.key_column, id_column))
        places.keys[place] = snap(position, {places.names[place]}, kind)[0];
    }
  }

  /// The ids of the nearest nodes.
  std::vector<std::string> snap(const arma::mat& positions, const std::vector<std::string>& names,
                                std::string_view kind) {
    const bool geo = request_.reading.geo;
    const Clustering nearest = nearest_places(geo ? Problem::geographic(positions, 1) : Problem{positions, 1},
                                              nodes_.points, request_.options.threads);
    const double far = geo ? 1 : 0.02 * arma::range(nodes_.points).max();
    std::vector<std::string> keys;
    keys.reserve(positions.n_rows);
    std::vector<std::string> moved_far;
    for (const arma::uword row : arma::uvec{arma::stable_sort_index(nearest.distances, "descend")}) {
      if (nearest.distances[row] > far)
        moved_far.push_back(names.empty() || names[row].empty() ? fmt::format("{} {}", kind, row + 1)
                                                                : names[row]);
    }
    for (const arma::uword node : nearest.labels) keys.push_back(nodes_.keys[node]);
    report.longest_move = std::max(report.longest_move.value_or(0), nearest.distances.max());
    if (!moved_far.empty()) {
      const char* unit = geo ? " km" : "";
      note_(fmt::format(
          "{} moved more than {:.3g}{} to the nearest node, and up to {:.3g}{}, which the distances leave "
          "out: {}",
          count_of(moved_far.size(), kind), far, unit, nearest.distances.max(), unit, some_of(moved_far)));
    }
    return keys;
  }

  void check_keys(const std::vector<std::string>& keys, std::string_view kind,
                  const std::string& setting) const {
    if (std::ranges::all_of(keys, &std::string::empty)) {
      throw std::invalid_argument(fmt::format(
          "the {}s have no ids of the network's nodes, which are {}. Name their column with {}, or give the "
          "nodes' positions with {}",
          kind, some_of(ids_), wording_(setting), wording_("nodes")));
    }
    if (const std::vector<std::string> unknown = index_.unknown_among(keys); !unknown.empty()) {
      throw std::invalid_argument(fmt::format(
          "{} of the {} are at nodes of the network, but no edge ends at {}. Ids are compared as text",
          keys.size() - unknown.size(), count_of(keys.size(), kind), some_of(unknown)));
    }
  }

  /// Such a point takes a center for itself, if it reaches any site at all.
  void note_cut_off(const DistanceTable& table, const datasets::PointTable& points) const {
    if (table.pairs() == table.rows() * table.columns()) return;
    std::vector<std::size_t> reached(table.rows());
    for (std::size_t j = 0; j < table.columns(); ++j) {
      const auto [rows, distances] = table.column(j);
      for (std::size_t e = 0; e < rows.size(); ++e) reached[rows[e]] += distances[e] < HUGE_VAL ? 1 : 0;
    }
    const std::size_t most = std::ranges::max(reached);
    std::vector<std::string> cut_off;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      if (reached[i] > 0 && 2 * reached[i] <= most)
        cut_off.push_back(points.names.empty() || points.names[i].empty() ? fmt::format("point {}", i + 1)
                                                                          : points.names[i]);
    }
    if (!cut_off.empty())
      note_(fmt::format("the network is not connected, and no path leads to most of the sites from {}: {}",
                        count_of(cut_off.size(), "point"), some_of(cut_off)));
  }

  std::vector<std::string> ids_;
  IdIndex index_;
  const TableSource& source_;
  Request& request_;
  const DistanceRequest& asked_;
  const datasets::Wording& wording_;
  const OnNote& note_;
  Network network_;
  datasets::PointTable nodes_;  ///< Those that have a position.
};

}  // namespace

std::unique_ptr<Join> make_network_join(GivenDistances given, const JoinSetting& setting) {
  return std::make_unique<NetworkJoin>(std::move(given), setting);
}

}  // namespace weber::planning
