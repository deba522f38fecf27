#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "search/instance.hpp"

namespace weber {

struct SearchResult {
  Candidate best;
  bool converged = false;  ///< It stopped because more work looked useless, not for want of budget.
};

/// A memetic algorithm: anneals several solutions from scratch, then recombines them. Such rounds grow until
/// the phase's budget is spent, or until independent runs keep arriving at one cost. The result is no worse
/// than `start`, which may be empty.
SearchResult evolve(const SearchInstance& instance, const Rows& start, Generator& generator, Budget& budget);

}  // namespace weber
