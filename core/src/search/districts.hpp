#pragma once

#include "search/chain.hpp"

namespace weber {

/// Anneals one solution with many centers, on all threads, for the rest of the phase. Each sweep cuts the
/// solution into districts anew. They share no point, so their gains add up.
Rows anneal_districts(const Instance& instance, const Rows& start, Cooling cooling, Generator& generator,
                      Budget& budget);

}  // namespace weber
