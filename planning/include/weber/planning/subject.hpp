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
  Request request;            ///< Its options hold the starting centers, if there are any.
  datasets::PointTable data;  ///< Its points and weights have moved to `problem`.
  Problem problem;            ///< For a range of k, with the last of them.
  arma::mat fixed;            ///< What `request.fixed` came to.
  double extent;              ///< The longest side of the points' bounding box, without far rows.

  /// The same problem with another number of centers.
  [[nodiscard]] Problem with_k(std::size_t k) const;
  [[nodiscard]] std::string gauge_name() const;
};

/// Reads the points and the given centers. Throws std::invalid_argument that names the place and the cause.
[[nodiscard]] Subject set_up(Request request, const OnNote& note);

}  // namespace weber::planning
