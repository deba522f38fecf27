// What a user asks for: a problem file, a caller's own settings, or one laid over the other.
#pragma once

#include <armadillo>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "weber/datasets/read_options.hpp"
#include "weber/options.hpp"
#include "weber/planning/toml_value.hpp"
#include "weber/problem.hpp"

namespace weber::planning {

/// Centers that are given apart from the problem file.
struct GivenCenters {
  std::string option;  ///< What messages call them, such as "--fixed".
  std::string text;    ///< As the user wrote them. Empty for a table that is no file.
  std::variant<arma::rowvec, std::filesystem::path> source;
  std::string sheet{};                 ///< Of that file.
  std::vector<std::string> columns{};  ///< Its coordinates, if they are not named like those of the points.
};

/// Distances that are given, as a table or by the edges of a network. With them, Request::points may be
/// empty.
struct DistanceRequest {
  std::filesystem::path table{};
  std::filesystem::path network{};
  std::string column{};  ///< These two are those of datasets::DistanceOptions.
  std::vector<std::string> ids{};
  std::string sheet{};
  std::optional<bool> header{};
  /// Trips begin at the centers, so the origins are the sites. Without it, the ids tell if they can.
  std::optional<bool> from_centers{};
  bool directed = false;
  std::filesystem::path nodes{};  ///< Their positions.
  std::string node_id{};          ///< The columns of ids. That of the points is ReadOptions::id.
  std::string site_id{};
  std::string fixed_id{};
  std::string supplier_id{};

  [[nodiscard]] const std::filesystem::path& source() const { return network.empty() ? table : network; }
  [[nodiscard]] bool is_given() const { return !source().empty(); }
};

/// A number, a column, or a column whose blank cells take the number.
struct AmountRequest {
  std::optional<double> number{};
  std::vector<std::string> columns{};

  [[nodiscard]] bool is_given() const { return number || !columns.empty(); }
};

/// Rows of orders, which are summed for each point. The columns of weights and loads are then its own.
struct DemandRequest {
  std::filesystem::path table{};
  std::string sheet{};
  std::string id{};  ///< Its column of the points' ids. Theirs is ReadOptions::id.
};

/// What a planner adds. The column of loads is in Request::reading.
struct TermsRequest {
  std::optional<GivenCenters> sites{};  ///< A file.
  bool sites_at_points = false;
  std::optional<double> capacity{};
  std::optional<double> min_load{};
  std::optional<double> opening_cost{};
  std::optional<double> max_distance{};
  /// Columns of the sites or of the fixed centers, as in ReadOptions. Some table must have each.
  std::vector<std::string> capacity_columns{};
  std::vector<std::string> opening_cost_columns{};
  std::vector<std::string> must_open_columns{};
  DistanceRequest distances{};  ///< Without a table of sites, each place that they lead to is one.
  std::vector<std::string> min_load_columns{};
  AmountRequest handling_cost{};  ///< Its columns are those of the sites or the fixed centers too.
  AmountRequest rate{};           ///< These two take one column, of the points.
  AmountRequest unserved_cost{};
  std::vector<GivenCenters> suppliers{};
  std::optional<double> inbound_rate{};  ///< Without it, the number of `rate`, or 1.
  std::string supplier_shares{};  ///< Their column, or "none". One that is named "share" is used unasked.
  Terms::Objective objective = Terms::Objective::cost;
  std::optional<double> min_coverage{};
  std::string assigned{};  ///< These two are columns of the points, whose cells name sites or fixed centers.
  std::string current{};

  [[nodiscard]] bool has_sites() const { return sites || sites_at_points || distances.is_given(); }
  [[nodiscard]] bool empty() const {
    return !has_sites() && !capacity && !min_load && !opening_cost && !max_distance &&
           !handling_cost.is_given() && !rate.is_given() && !unserved_cost.is_given() && suppliers.empty() &&
           objective == Terms::Objective::cost && assigned.empty();
  }
};

struct Request {
  std::optional<TomlValue> file{};  ///< The problem file, which gives the centers' sets and the start.
  std::filesystem::path points{};
  datasets::ReadOptions reading{};
  std::optional<Gauge> gauge{};
  std::optional<TomlValue> gauge_table{};  ///< What `gauge` was read from. A certificate repeats it.
  std::optional<std::size_t> k{};          ///< Without it, the starting and fixed centers are counted.
  std::optional<std::size_t> last_k{};     ///< Asks for each number of centers from `k` to this.
  Options options{};
  std::vector<GivenCenters> fixed{};  ///< They follow the centers that the file describes.
  std::vector<GivenCenters> start{};  ///< They replace the file's, and may leave out the fixed centers.
  /// With opening costs, k is chosen within its range. Without `k`, they or a maximum distance choose it.
  TermsRequest terms{};
  bool k_is_counted = false;  ///< `k` is only the number of [[center]] tables, so the terms may choose more.
  bool miles = false;         ///< On the globe, in place of kilometres.
  std::optional<double> road_factor{};
  std::vector<double> share_within{};    ///< The distances for Answer::shares. Without them, some round ones.
  bool points_are_a_file = true;         ///< Otherwise `points` is only a name for a TableSource.
  bool fixed_centers_take_sites = true;  ///< A site at a fixed center is that center, and cannot open again.
  /// The settings that the user gave for this very call, and not in a problem file, by their keys in one.
  std::vector<std::string> named{};
  DemandRequest demand{};
  std::string currency{};  ///< A sign or a code, which summaries put beside amounts of money.
};

/// From a .toml problem file. Any other path is taken as the table of points.
[[nodiscard]] Request read_request(const std::filesystem::path& path);
/// From a problem file's root table, whose paths are relative to `folder`.
[[nodiscard]] Request request_in(const TomlValue& root, const std::filesystem::path& folder);

/// DistanceRequest::from_centers, from "to-center" or "from-center".
[[nodiscard]] bool parse_direction(std::string_view name);

/// The names of the settings that only some methods read.
[[nodiscard]] std::vector<std::string_view> method_settings();
/// Why one of those would do nothing here, as "under the method dca". Empty if it has an effect.
[[nodiscard]] std::string why_idle(std::string_view setting, Method method, const Problem& problem);

}  // namespace weber::planning
