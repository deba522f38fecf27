// Where to branch. A town that would like a fraction of a center causes a large gap, so the number of centers
// in such a group of facilities comes first.
#pragma once

#include "base/generator.hpp"
#include "lagrangian/dual_method.hpp"

namespace weber::location {

/// Below the first, a facility counts as closed. Within the second of a whole number, a sum counts as whole.
inline constexpr double negligible_fraction = 0.005;
inline constexpr double integrality_tolerance = 0.08;

struct FractionalGroup {
  std::vector<Index> facilities;
  double isolation;  ///< The separation from the nearest other facility that is partly open.
  double promise;    ///< That, times how far the sum of its fractions is from a whole number.
};

/// The few most promising groups that single linkage makes of the partly open sites, the best first.
[[nodiscard]] std::vector<FractionalGroup> fractional_groups(const Instance& instance,
                                                             const std::vector<double>& fractions);
/// The sum of their fractions, rounded down, unless it is whole.
[[nodiscard]] std::optional<std::size_t> count_to_branch_on(Indices facilities,
                                                            const std::vector<double>& fractions);

/// The best of some trials of sites and counts, or of pairs where those are whole. `gap` is how far the bound
/// lies below the cutoff.
[[nodiscard]] Branching choose_branching(const Instance& instance, const Restrictions& restrictions,
                                         const DualMethod& dual, const std::vector<double>& scales,
                                         double gap, Generator& generator, Budget& budget);

}  // namespace weber::location
