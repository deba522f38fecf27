// `search` for many points in many dimensions under l2, where distances are best found as matrix products.
#pragma once

#include <optional>

#include "base/stopwatch.hpp"
#include "geometry/space.hpp"

namespace weber {

/// Fills in the centers with their clustering, the threads and the stop reason. Nothing if the problem is
/// better left to run_search: it is small, has constraints or another gauge, or needs more digits than a
/// float has.
[[nodiscard]] std::optional<Solution> run_wide_search(const Problem& problem, const Space& space,
                                                      const Options& options, const Stopwatch& stopwatch);
/// That, or else run_search.
[[nodiscard]] Solution search_without_terms(const Problem& problem, const Space& space,
                                            const Options& options, const Stopwatch& stopwatch);

}  // namespace weber
