// From a request to the problem that it describes.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "weber/datasets/read_points.hpp"
#include "weber/planning/request.hpp"

namespace weber::planning {

/// Gets what had to be decided, or looks like a mistake. Show it to the user.
using OnNote = std::function<void(std::string_view)>;

/// What all answers to one request share.
struct Subject {
  /// Its options hold any starting centers. It has a `last_k` only if each k is to be solved.
  Request request;
  datasets::PointTable data;              ///< Its points and weights have moved to `problem`.
  Problem problem;                        ///< For a range of k, with the last of them.
  arma::mat fixed;                        ///< What `request.fixed` came to.
  double extent;                          ///< The longest side of the points' bounding box, without far rows.
  std::vector<std::string> site_names{};  ///< One for each site, or none.
  std::vector<std::string> center_names{};  ///< Of the first centers. A name may be empty.

  /// The same problem with another number of centers.
  [[nodiscard]] Problem with_k(std::size_t k) const;
  [[nodiscard]] std::string gauge_name() const;
  /// "km" or "miles" on the globe, and empty elsewhere.
  [[nodiscard]] std::string distance_unit() const;
};

/// Reads the points and the given centers. Throws std::invalid_argument that names the place and the cause.
[[nodiscard]] Subject set_up(Request request, const OnNote& note);

using TableSource =
    std::function<datasets::PointTable(const std::filesystem::path&, const datasets::ReadOptions&)>;
/// The same for tables that are no files: `source` gets each path of the request.
[[nodiscard]] Subject set_up_from(const TableSource& source, Request request, const OnNote& note);

}  // namespace weber::planning
