// Joins the points, the sites and the fixed centers to distances that are given.
#pragma once

#include <memory>
#include <unordered_map>

#include "setup/places.hpp"

namespace weber::planning {

/// Each point and place gets a key: its id in the table, or that of its node. Call the steps in their order.
class Join {
 public:
  virtual ~Join() = default;

  /// For ReadOptions::is_known_id.
  [[nodiscard]] virtual bool knows(std::string_view id) const = 0;
  /// Before any other table is read. `points` has no rows if the user gave none, and may get them here or in
  /// the next step.
  virtual void take_points(datasets::PointTable& /*points*/) {}
  /// Without a table of sites, `sites` is empty and gets filled.
  virtual void match(datasets::PointTable& points, Places& sites, Places& fixed) = 0;
  /// From each of `suppliers`, a row, to each facility. Those are the fixed centers and then the sites.
  [[nodiscard]] virtual DistanceTable from_suppliers(const Places& facilities) = 0;
  [[nodiscard]] virtual DistanceTable table(const datasets::PointTable& points, const Places& facilities,
                                            std::size_t fixed) = 0;

  DistanceReport report;
  Places suppliers;     ///< Set them before `match`. They get their keys, and any positions that are known.
  bool has_ids = true;  ///< Otherwise the keys are only the numbers of rows and columns.
};

struct JoinSetting {
  const TableSource& source;
  Request& request;  ///< Columns that are named as a latitude and a longitude make it geographic.
  const OnNote& note;
};

/// Reads the request's distances. Null if it has none.
[[nodiscard]] std::unique_ptr<Join> make_join(const DistanceSource& distances, const JoinSetting& setting);
[[nodiscard]] std::unique_ptr<Join> make_table_join(GivenDistances given, const JoinSetting& setting);
[[nodiscard]] std::unique_ptr<Join> make_network_join(GivenDistances given, const JoinSetting& setting);

/// Finds ids among some. It refers to them.
class IdIndex {
 public:
  explicit IdIndex(const std::vector<std::string>& ids);

  /// DistanceTable::no_column for one that is not there.
  [[nodiscard]] std::uint32_t find(std::string_view id) const;
  [[nodiscard]] std::vector<std::uint32_t> find_all(const std::vector<std::string>& ids) const;
  [[nodiscard]] bool has(std::string_view id) const { return numbers_.contains(id); }
  [[nodiscard]] std::vector<std::string> unknown_among(const std::vector<std::string>& ids) const;

 private:
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
};

/// `"A", "B" and 3 more`.
[[nodiscard]] std::string some_of(const std::vector<std::string>& ids);
/// "1 point", "2 points".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view thing);

/// Points that have only an id, and a weight of 1.
[[nodiscard]] datasets::PointTable points_with_ids(const std::vector<std::string>& ids, bool are_names);
/// Coordinates beside distances only serve the map, so latitudes and longitudes need no setting.
void take_as_geographic(datasets::PointTable& table, Request& request);
/// A map needs the coordinates of all. If any lack them, the others lose theirs.
void settle_coordinates(datasets::PointTable& points, Places& sites, Places& fixed, Request& request,
                        const OnNote& note);

}  // namespace weber::planning
