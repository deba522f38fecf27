#pragma once

#include "lagrangian/site_tree.hpp"

namespace weber::location {

/// `bound_with_sites` on the number of sites. Without limits on loads that is set covering, and the tree is
/// searched on the points and sites that are not dominated.
[[nodiscard]] TreeResult bound_number_of_sites(const Instance& relaxed, const Instance& instance,
                                               const TreeOptions& options, Solution& best, Budget& budget);

}  // namespace weber::location
