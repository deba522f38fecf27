#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "search/instance.hpp"

namespace weber {

/// Greedy k-means++ (Arthur and Vassilvitskii, 2007) with distances in place of their squares: each center is
/// the best of a few points, drawn in proportion to their present cost. Fixed centers go first, then
/// constrained ones.
Rows seed_centers(const SearchInstance& instance, Generator& generator, Budget& budget);

/// Plain k-means++, which ignores the sets. Returns each center's point; that of a fixed center means
/// nothing.
std::vector<std::size_t> draw_by_cost(const SearchInstance& instance, Generator& generator);

}  // namespace weber
