// Solutions from scratch.
#pragma once

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "local_search/bin_packing.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// Opens the closed site that serves this weight most cheaply, over these distances to the facilities.
void open_best_site(const Instance& instance, const AlignedVector& distances, double weight,
                    Solution& solution);

/// Online facility location (Meyerson, 2001): the points come in random order, and each opens a center with a
/// chance that grows with its cost. More open if the limits need them. It gives no labels, and keeps the
/// centers of `solution`, which must hold all that stay open.
void open_online(const Instance& instance, Solution& solution, Generator& generator);

/// Gives each point that breaks a limit a free center of its own, as far as there may be more.
void open_for_violations(const Instance& instance, Solution& solution);

/// Bin packing, which ignores all distances. If it finds a solution, that replaces the given one.
[[nodiscard]] Packing::End pack_loads(const Instance& instance, Solution& solution, double steps,
                                      const Budget& budget);

}  // namespace weber::location
