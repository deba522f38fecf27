// Decomposition of a solution into subproblems of neighbouring centers, as in POPMUSIC (Taillard and Voss,
// 2002). The subproblems share no point, so they can be improved side by side.
#pragma once

#include <functional>

#include "base/generator.hpp"
#include "base/vectors.hpp"

namespace weber {

using Separation = std::function<double(Index, Index)>;

/// Random districts of at most `size` of the centers, by recursive bisection. With `in_pairs`, each is two
/// halves from anywhere, which lets a center move from a crowded region to a sparse one.
[[nodiscard]] std::vector<std::vector<Index>> random_districts(std::size_t centers,
                                                               const Separation& separation, std::size_t size,
                                                               bool in_pairs, Generator& generator);

}  // namespace weber
