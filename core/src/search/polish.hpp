#pragma once

#include "generator.hpp"
#include "search/budget.hpp"
#include "search/instance.hpp"

namespace weber {

/// Settles the centers on all threads: exactly where that is cheap, and else well within the tolerance of
/// check_optimality. Gives up after `work`, or when the phase's time is over.
Candidate polish(const Instance& instance, const Rows& centers, double work, Generator& generator,
                 Budget& budget);

}  // namespace weber
