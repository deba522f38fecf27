#pragma once

#include "base/generator.hpp"
#include "search/budget.hpp"
#include "search/instance.hpp"

namespace weber {

struct SearchResult {
  Candidate best;
  bool converged = false;  ///< It stopped because more work looked useless, not for want of budget.
};

/// Anneals several solutions from scratch, then lets them learn from each other. Such rounds grow until the
/// phase's budget is spent, or until independent chains keep arriving at one cost.
/// The result is no worse than `start`, which may be empty.
SearchResult evolve(const Instance& instance, const Rows& start, Generator& generator, Budget& budget);

}  // namespace weber
