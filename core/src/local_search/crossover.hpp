#pragma once

#include "local_search/interchange.hpp"

namespace weber::location {

/// Partition crossover (Whitley, Hains and Howe, 2009). The sites in which two solutions differ fall into
/// groups that share no point. Returns `own` with those groups of `other` that lower the cost most, within
/// the range of the number of centers.
[[nodiscard]] std::vector<Index> partition_crossover(const Instance& instance, const CandidateLists& lists,
                                                     const Interchange& own, const Interchange& other);

}  // namespace weber::location
