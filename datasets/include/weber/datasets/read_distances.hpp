// From a table of distances, or a list of edges, as people and routers write them. docs/distances.md gives
// the rules.
#pragma once

#include <cstdint>

#include "weber/datasets/frame.hpp"

namespace weber::datasets {

struct DistanceOptions {
  ReadOptions reading{};  ///< Only the settings for the format count, and the wording.
  std::string column{};   ///< That of the distances, in a list of pairs or a router's reply.
  /// The columns of ids: two for a list of pairs, one for a grid, or "none".
  std::vector<std::string> ids{};
  bool is_network = false;       ///< The rows are edges, and both ends are nodes.
  bool has_same_places = false;  ///< The origins are known to be the destinations too.
};

/// From origins, the rows, to destinations, the columns.
struct DistanceData {
  struct Pair {
    std::uint32_t origin;
    std::uint32_t destination;
    double distance;
  };

  std::size_t rows = 0;
  std::size_t columns = 0;
  arma::mat grid{};           ///< NaN for a pair that has no distance. Empty for a list.
  std::vector<Pair> pairs{};  ///< Those of a list that have one.
  /// The ids, unless the table has none. In a network both are the nodes, and only the first is filled.
  std::vector<std::string> origins{};
  std::vector<std::string> destinations{};

  std::string origin_column{};
  std::string destination_column{};
  std::string distance_column{};
  bool names_direction = true;               ///< It is clear which end of a pair is its origin.
  std::optional<bool> origins_are_points{};  ///< Where the header says so, as "customer" and "depot" do.
  bool has_one_way_marks = false;            ///< The header is that of a directed network.
  std::vector<std::string> unused{};         ///< Each other column of numbers.
  std::vector<std::string> notes{};
};

/// All three throw as `read_points` does.
[[nodiscard]] DistanceData read_distances(const std::filesystem::path& path,
                                          const DistanceOptions& options = {});
[[nodiscard]] DistanceData parse_distances(std::string bytes, const std::string& name,
                                           const DistanceOptions& options = {});
[[nodiscard]] DistanceData read_distance_frame(Frame frame, const std::string& name,
                                               const DistanceOptions& options = {});

}  // namespace weber::datasets
