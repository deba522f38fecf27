#pragma once

#include "search/annealer.hpp"

namespace weber {

/// Anneals one solution with many centers, on all threads, for the rest of the phase. Each sweep cuts the
/// solution into districts anew. They share no point, so their gains add up.
Rows anneal_districts(const SearchInstance& instance, const Rows& start, Cooling cooling,
                      Generator& generator, Budget& budget);

}  // namespace weber
