// The lower bound under minimax: a radius within which k centers cannot bring all points.
#pragma once

#include "base/budget.hpp"
#include "solver/model.hpp"
#include "weber/proof.hpp"

namespace weber::location {

struct RadiusBound {
  double radius = 0;  ///< In the user's unit.
  std::size_t leaves = 1;
  Certificate::Count count{};
};

/// With sites it decides covering problems, and `best` becomes any better solution that is met. Free centers
/// get only the weaker bound of k + 1 points that lie far apart. `state` follows the progress.
[[nodiscard]] RadiusBound bound_radius(const Problem& problem, const Model& model,
                                       const ProofOptions& options, Solution& best, ProofProgress& state,
                                       Budget& budget);

}  // namespace weber::location
