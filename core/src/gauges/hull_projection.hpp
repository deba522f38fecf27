#pragma once

#include <optional>
#include <vector>

#include "base/vectors.hpp"

namespace weber {

/// Writes the point of the convex hull of `vertices` that is nearest to y. Returns the vertices that it is a
/// mixture of, which are valid until this thread's next call. The search begins among the affinely
/// independent vertices of `guess`, if there are any.
const std::vector<std::size_t>& project_onto_hull(const Rows& vertices, ConstSpan y, Span out,
                                                  std::span<const std::size_t> guess = {});

/// Row e, times y - vertices[members[0]], is the share of member e + 1 in y's projection onto the members'
/// affine hull. Nothing if they are affinely dependent.
std::optional<Rows> share_map(const Rows& vertices, const std::vector<std::size_t>& members);

}  // namespace weber
