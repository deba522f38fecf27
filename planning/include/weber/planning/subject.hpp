// From a request to the problem that it describes.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "weber/datasets/read_distances.hpp"
#include "weber/planning/request.hpp"
#include "weber/solution.hpp"

namespace weber::planning {

/// Gets what had to be decided, or looks like a mistake. Show it to the user.
using OnNote = std::function<void(std::string_view)>;

/// How one table was read.
struct TableReport {
  std::string table;   ///< "points", "sites", "fixed", "start", "suppliers" or "demand".
  std::string source;  ///< Its file, if it has one.
  std::string sheet;
  std::size_t rows;
  std::vector<std::string> coordinates;
  std::vector<std::string> position_columns;  ///< As in PointTable.
  /// Each further role, with its column: "weight", "name", "id", or a setting such as "load" or "capacity".
  std::vector<std::pair<std::string, std::string>> roles;
  std::vector<std::string> not_used;  ///< Every other column of numbers, or of yes and no.
};

/// How a table of distances or a network was read, and joined to the points and the sites.
struct DistanceReport {
  /// Of the points, or of the sites and fixed centers.
  struct Match {
    std::size_t rows = 0;
    std::size_t matched = 0;
    std::string by{};  ///< "id", "order" or "position". Empty where the distances are all that lists them.
  };

  std::string source{};  ///< The file, if there is one.
  bool is_network = false;
  bool is_directed = false;
  bool from_centers = false;
  std::size_t pairs = 0;  ///< Or edges.
  std::size_t nodes = 0;
  std::string origin_column{};  ///< Empty for a grid, and so are the next two.
  std::string destination_column{};
  std::string distance_column{};
  std::vector<std::string> not_used{};
  Match points{};
  Match sites{};
  std::optional<double> longest_move{};  ///< To the nearest node, in kilometres or the coordinates' unit.
};

/// Who serves each point today.
struct CurrentPlan {
  Problem problem;  ///< The same terms, with today's centers, all fixed, and no others.
  Solution solution;
  /// What each center is in the subject's problem: a fixed center, a site, or neither.
  std::vector<std::optional<std::size_t>> fixed{};
  std::vector<std::optional<std::size_t>> sites{};
  std::vector<std::string> names{};
  std::vector<std::string> breaches{};
};

/// What all answers to one request share.
struct Subject {
  /// Its options hold any starting centers. It has a `last_k` only if each k is to be solved.
  Request request;
  datasets::PointTable data;              ///< Its points and weights have moved to `problem`.
  Problem problem;                        ///< For a range of k, with the last of them.
  arma::mat fixed;                        ///< What `request.fixed` came to, and the sites that must open.
  double extent;                          ///< The longest side of the points' bounding box, without far rows.
  std::vector<std::string> site_names{};  ///< One for each site, or none.
  std::vector<std::string> center_names{};  ///< Of the first centers. A name may be empty.
  std::vector<TableReport> tables{};        ///< The points come first.
  /// A site that must open is a fixed center, and so is one that lies at a fixed center. Neither is among the
  /// problem's sites. These give the row in the user's table of each site, and of each of the first centers.
  std::vector<std::optional<std::size_t>> site_rows{};
  std::vector<std::optional<std::size_t>> center_rows{};
  std::optional<DistanceReport> distances{};
  /// With those: the id there of each fixed center, and then of each site. Empty if they have no ids.
  std::vector<std::string> facility_ids{};
  std::vector<std::string> supplier_names{};
  std::optional<CurrentPlan> current{};

  /// The same problem with another number of centers.
  [[nodiscard]] Problem with_k(std::size_t k) const;
  [[nodiscard]] std::string gauge_name() const;
  /// "km" or "miles" for great circles, and otherwise empty.
  [[nodiscard]] std::string distance_unit() const;
};

/// Reads the points and the given centers. Throws std::invalid_argument that names the place and the cause.
[[nodiscard]] Subject set_up(Request request, const OnNote& note);

using TableSource =
    std::function<datasets::PointTable(const std::filesystem::path&, const datasets::ReadOptions&)>;
/// The same for tables that are no files: `source` gets each path of the request.
[[nodiscard]] Subject set_up_from(const TableSource& source, Request request, const OnNote& note);

/// Distances as they were read. Copies share a table's numbers.
struct GivenDistances {
  GivenDistances() = default;
  /// Throws if a pair is listed with two distances. `name` stands in that message.
  GivenDistances(datasets::DistanceData data, bool is_network, const std::string& name);

  datasets::DistanceData about;  ///< Its numbers have moved to `table`, unless they are edges.
  std::optional<DistanceTable> table;
};

using DistanceSource =
    std::function<GivenDistances(const std::filesystem::path&, const datasets::DistanceOptions&)>;
/// The same for a request that may have distances.
[[nodiscard]] Subject set_up_from(const TableSource& source, const DistanceSource& distances, Request request,
                                  const OnNote& note);

}  // namespace weber::planning
