#pragma once

#include "weber/planning/subject.hpp"

namespace weber::planning {

/// Centers or sites, in the coordinates of the points. The other members have one entry for each row.
struct Places {
  arma::mat positions{};
  std::vector<std::string> names{};
  std::vector<Facility> facilities{};
  std::vector<bool> must_open{};
  std::vector<std::optional<std::size_t>> site_rows{};  ///< In the user's table of sites.
  /// Their ids in a table of distances, or those of their nodes. Beside such, a position may be NaN.
  std::vector<std::string> keys{};
  std::string key_column{};  ///< One for all rows.
  /// The cells of its row, by their columns, where the points may name it by any of those.
  std::vector<std::map<std::string, std::string>> cells{};
  std::vector<std::optional<double>> shares{};  ///< Of suppliers.

  [[nodiscard]] std::size_t size() const { return names.size(); }
  [[nodiscard]] Places subset(const std::vector<std::size_t>& rows) const;
  void append(const Places& more);
};

/// As the user knows it: `line 7 ("Ash")`.
[[nodiscard]] std::string row_name(const datasets::PointTable& table, std::size_t row);

[[nodiscard]] Places place_at(const arma::rowvec& position, std::string name = "", Facility facility = {});
[[nodiscard]] Places places_of(const datasets::PointTable& table, bool are_sites);
/// They have no position yet.
[[nodiscard]] Places places_with_keys(const std::vector<std::string>& keys, std::size_t dimension,
                                      bool are_sites);
/// Gives each place the position and the name that it lacks, from the row that has its key.
void complete_from_points(Places& places, const datasets::PointTable& points);

/// Takes out of `sites` each that lies at a fixed center, which gets its name, its limits and its handling
/// cost if it has none.
void merge_sites_into_fixed(Places& sites, Places& fixed, double extent, const OnNote& note);
/// Moves the sites that must open to `fixed`. Unlike an existing center, such a site pays `opening_cost`.
void fix_sites_that_must_open(Places& sites, Places& fixed, std::optional<double> opening_cost);

}  // namespace weber::planning
