// Branch and bound for an instance with sites, on its Lagrangian relaxation.
#pragma once

#include "base/budget.hpp"
#include "location/instance.hpp"
#include "weber/certificate.hpp"

namespace weber::location {

struct TreeOptions {
  /// What a solution costs in the relaxed instance: its cost, or the number of its sites. For one that is not
  /// feasible, more than any that is.
  std::function<double(const Score&)> objective;
  /// The bound that prunes a node, if the best solution has that objective.
  std::function<double(double objective)> cutoff;
  bool keep_certificate = false;
  std::uint64_t seed = 1;
  std::function<void(double bound, double objective, std::size_t leaves)> on_progress{};
};

struct TreeResult {
  double bound = 0;
  std::size_t leaves = 0;
  std::vector<Certificate::Case> certificate{};
  std::vector<Certificate::Count::Dominated> dominated{};
};

/// The bound holds for `relaxed`, whose limits are loosened beyond all rounding. The heuristics work on
/// `instance`. `best` need not be feasible, and becomes any better solution that is met.
[[nodiscard]] TreeResult bound_with_sites(const Instance& relaxed, const Instance& instance,
                                          const TreeOptions& options, Solution& best, Budget& budget);

}  // namespace weber::location
