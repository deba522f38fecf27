#include "column_generation/branch_and_price.hpp"

#include <limits>

#include "column_generation/decomposition.hpp"

namespace weber::column_generation {

Proof branch_and_price(const Problem& problem, const arma::mat& centers, const ProofOptions& options,
                       Budget& budget, const Report& report) {
  constexpr std::size_t leaves_before_decomposing = 32;
  double highest = 0;
  const Report report_highest = [&](const ProofProgress& now) {
    highest = std::max(highest, now.lower_bound);
    report({0, highest, now.cost, now.branches});
  };
  Tree tree(problem, centers, options, budget, report_highest);
  if (!tree.grow(leaves_before_decomposing)) return tree.proof();
  DecomposedBound decomposed = bound_by_components(problem, tree, options, budget, report_highest);
  if (decomposed.value < tree.cutoff()) tree.grow(std::numeric_limits<std::size_t>::max());

  const double bound = credible(decomposed.value, tree.incumbent().cost());
  Proof proof = tree.proof(bound);
  if (bound <= proof.lower_bound) return proof;
  proof.lower_bound = std::min(bound, proof.cost);
  proof.branches = decomposed.branches;
  if (options.keep_certificate)
    proof.certificate = Certificate{proof.lower_bound, {{.components = std::move(decomposed.components)}}};
  return proof;
}

}  // namespace weber::column_generation
