// Cuts for set covering. A site that reaches t of an odd number 2b - 1 of points is worth t / 2 of b, rounded
// up, and every cover is worth b or more (Caprara and Fischetti, 1996).
#pragma once

#include "base/generator.hpp"
#include "lagrangian/restrictions.hpp"
#include "local_search/set_cover.hpp"

namespace weber::location {

struct ZeroHalfCut {
  std::vector<Index> points;
  CountConstraint constraint;
};

/// Cuts that these fractions of the sites violate, the deepest first. It looks for them by Gaussian
/// elimination modulo 2 (Koster, Zymolka and Kutschka, 2009).
[[nodiscard]] std::vector<ZeroHalfCut> violated_cuts(const SetCover& cover,
                                                     const std::vector<double>& fractions,
                                                     Generator& generator, Budget& budget);

}  // namespace weber::location
