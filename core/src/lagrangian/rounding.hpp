// Primal heuristics: from fractions of sites to whole ones.
#pragma once

#include "base/generator.hpp"
#include "lagrangian/dual_method.hpp"

namespace weber::location {

/// With 0 or 1 for each facility that is decided.
[[nodiscard]] std::vector<double> with_decided(const Restrictions& restrictions,
                                               std::vector<double> fractions);

/// Fractional diving: opens the sites of the largest fractions a few at a time, and lets the prices follow.
/// Returns the fractions at the end, unless the bound passes `cost` on the way.
[[nodiscard]] std::optional<std::vector<double>> dive(const Instance& instance,
                                                      const std::vector<double>& scales,
                                                      Restrictions restrictions, const DualMethod& from,
                                                      double cost, Generator& generator, Budget& budget);

/// Randomized rounding, to the fixed centers and about as many sites as the fractions add up to. A site that
/// is taken uses up the fractions nearest to it, until they make one center.
[[nodiscard]] std::vector<Index> round_fractions(const Instance& instance, std::vector<double> fractions,
                                                 Generator& generator);

/// Moves each point to the center that serves the largest fraction of it, if any serves much.
void follow_fractions(const Instance& instance, const std::vector<DualMethod::FractionalPair>& pairs,
                      Solution& solution);

}  // namespace weber::location
