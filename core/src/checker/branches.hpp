// The bounds of a problem without terms.
#pragma once

#include <span>

#include "checker/cells.hpp"
#include "weber/certificate.hpp"

namespace weber::checker {

/// A branch with prices. Each step on the way to it is a split, and whether it took the first half.
struct Leaf {
  const Certificate::Branch* branch;
  std::vector<std::pair<const Certificate::Branch*, bool>> path;
};

[[nodiscard]] std::vector<Leaf> leaves_of(const Problem& problem, const Certificate::Branch& solutions);
/// sum of prices - sum of tolls times counts - sum of ceilings, once the ceilings are confirmed.
[[nodiscard]] double bound_of_leaf(const Problem& problem, const Leaf& leaf);

/// `checked` counts the leaves.
[[nodiscard]] double bound_of_components(const Problem& problem,
                                         const std::vector<Certificate::Component>& components,
                                         std::size_t threads, std::size_t& checked);

}  // namespace weber::checker
