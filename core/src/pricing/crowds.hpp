// Towns that would like a fraction of a center make the largest gaps, so those are split first.
#pragma once

#include <optional>

#include "pricing/field.hpp"

namespace weber::pricing {

/// A smaller fraction of a stand counts as none, and a smaller part of a center as noise.
inline constexpr double least_share = 0.005;
inline constexpr double least_part = 0.08;

inline double apart(const Field& field, Index a, Index b) {
  return distance(view(field.stands[a].position), view(field.stands[b].position));
}

/// The "at most" half of a split on a group of stands whose fractions add up to no whole number. Of all the
/// groups of single linkage, it takes the one whose fraction would have farthest to go.
[[nodiscard]] std::optional<Quota> choose_crowd(const Field& field, const std::vector<double>& fractions);

/// The stands that are not fixed.
[[nodiscard]] std::vector<Index> stands_in(const Field& field, const Cell& cell);

}  // namespace weber::pricing
