#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "search/instance.hpp"

namespace weber {

/// How far a large problem is settled: well within the tolerance of check_optimality, or far beyond.
enum class Depth { enough, finest };

/// Settles the centers on all threads, and exactly where that is cheap. `work` limits the steps that only
/// speed it up or lower the cost further. It gives up short of a local optimum only when the phase's time is
/// over.
Candidate polish(const SearchInstance& instance, const Rows& centers, double work, Depth depth,
                 Generator& generator, Budget& budget);

}  // namespace weber
