// The search for sites without limits on loads. Each point then goes to its cheapest center, so a solution is
// only a set of sites.
#pragma once

#include "base/generator.hpp"
#include "local_search/candidate_lists.hpp"

namespace weber::location {

/// With each point at its cheapest.
[[nodiscard]] Solution solution_at(const Instance& instance, Indices open, Budget& budget);

/// Anneals the choice among `candidates` from `open`, for the whole of the budget, and crosses the result
/// with `best`. Returns the open facilities.
[[nodiscard]] std::vector<Index> improve_by_swaps(const Instance& instance, const CandidateLists& lists,
                                                  Indices open, Indices best, Indices candidates,
                                                  Generator& generator, Budget& budget);

/// Spends the budget's phase on ever longer runs of annealing. After each round it anneals among the sites of
/// the results so far, which is heuristic concentration (Rosing and ReVelle, 1997).
void search_by_swaps(const Instance& instance, Solution& solution, Generator& generator, Budget& budget);

}  // namespace weber::location
