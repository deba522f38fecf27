// A bound from one tree for each component. One tree for them all would have the product of their sizes.
#pragma once

#include "column_generation/tree.hpp"

namespace weber::column_generation {

struct DecomposedBound {
  double value = 0;
  std::size_t branches = 0;
  std::vector<Certificate::Component> components{};
};

/// Bounds each component for the numbers of centers that matter, and shares out the centers by dynamic
/// programming. `whole` must have branched, and gets any better solution. The bound stays 0 unless all
/// centers are free, the distance is symmetric, and the gap is spread over several components.
[[nodiscard]] DecomposedBound bound_by_components(const Problem& problem, Tree& whole,
                                                  const ProofOptions& options, Budget& budget,
                                                  const Report& report);

}  // namespace weber::column_generation
