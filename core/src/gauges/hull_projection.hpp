#pragma once

#include "base/vectors.hpp"

namespace weber {

/// Writes the point of the convex hull of `vertices` that is nearest to y.
void project_onto_hull(const Rows& vertices, ConstSpan y, Span out);

}  // namespace weber
