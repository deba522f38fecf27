#pragma once

#include "base/generator.hpp"
#include "search/budget.hpp"
#include "search/instance.hpp"

namespace weber {

/// In few dimensions, cells of nearby points are small enough for their centroids to stand in for them.
/// In more, the summary is a sample.
bool summarises_by_cells(const Space& space);

/// About `size` weighted points on which any centers cost about what they cost on all of the instance's.
PointBlock summarise(const Instance& instance, std::size_t size, Generator& generator, Budget& budget);

}  // namespace weber
