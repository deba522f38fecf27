#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "geometry/aggregation.hpp"
#include "search/instance.hpp"

namespace weber {

/// About `size` weighted points on which any centers cost about what they cost on all of the instance's:
/// centroids of cells in few dimensions, and a sample in more.
PointBlock coreset(const SearchInstance& instance, std::size_t size, Generator& generator, Budget& budget);

}  // namespace weber
