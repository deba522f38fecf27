#pragma once

#include "lagrangian/site_tree.hpp"

namespace weber::location {

/// `bound_with_sites` on the number of sites. Without limits on loads that is set covering, and the tree is
/// searched on the points and sites that are not dominated.
[[nodiscard]] TreeResult bound_number_of_sites(const Instance& relaxed, const Instance& instance,
                                               const TreeOptions& options, Solution& best, Budget& budget);

/// The same until `best` is feasible, or the bound exceeds the most sites that there may be. Only in that
/// case is there a result, which then proves that the instance has no solution.
[[nodiscard]] std::optional<TreeResult> prove_infeasible(const Instance& relaxed, const Instance& instance,
                                                         bool keep_certificate, std::uint64_t seed,
                                                         Solution& best, Budget& budget);

}  // namespace weber::location
