#pragma once

#include "base/generator.hpp"
#include "search/budget.hpp"
#include "search/instance.hpp"

namespace weber {

/// Greedy k-means++ with distances in place of their squares: each center is the best of a few points, drawn
/// in proportion to their present cost. Fixed centers go first, then constrained ones.
Rows seed_centers(const Instance& instance, Generator& generator, Budget& budget);

}  // namespace weber
