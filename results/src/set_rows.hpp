// A convex set as a kind and a small matrix, which is how the store keeps it.
#pragma once

#include <armadillo>
#include <string>

#include "weber/sets.hpp"

namespace weber::results {

struct SetRows {
  std::string kind;
  /// ball: (center, radius). halfspace: (normal, offset). box: min above max. polygon: the vertices.
  arma::mat rows;
};

[[nodiscard]] SetRows to_rows(const ConvexSet& set);
[[nodiscard]] ConvexSet from_rows(const SetRows& stored);

}  // namespace weber::results
