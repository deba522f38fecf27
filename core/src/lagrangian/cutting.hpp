// Branch and cut for set covering, with cuts at the root only.
#pragma once

#include "lagrangian/node_solver.hpp"
#include "lagrangian/zero_half_cuts.hpp"

namespace weber::location {

/// Adds cuts to the root in rounds, while they raise its bound. Returns those that still bind, which are then
/// the root's count constraints.
[[nodiscard]] std::vector<ZeroHalfCut> add_cuts(const SiteProblem& problem, const SetCover& cover,
                                                double objective, SiteNode& root, Budget& budget);

/// To a checker a cut is a question about a count, whose "no" is ruled out by prices on the cut's points
/// alone. The root's case follows these.
[[nodiscard]] std::vector<Certificate::Case> cases_of(const std::vector<ZeroHalfCut>& cuts,
                                                      const Instance& instance);

}  // namespace weber::location
