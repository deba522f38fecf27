#pragma once

#include "lagrangian/branching.hpp"
#include "lagrangian/site_tree.hpp"
#include "local_search/candidate_lists.hpp"
#include "local_search/set_cover.hpp"

namespace weber::location {

struct SiteNode {
  Restrictions restrictions{};
  DualWarmStart start{};
  double bound = 0;
  bool is_root = false;

  Certificate::Case record{};
  Branching branching{};
  double fixing_bound = HUGE_VAL;  ///< Holds for the solutions that reduced-cost fixing has excluded.
  Solution found{};                ///< If it is better than the best that was known.
  Score score{};                   ///< Of the best of those two.

  [[nodiscard]] double lower_bound() const { return bound; }
  [[nodiscard]] double bytes() const {
    std::size_t counted = 0;
    for (const CountConstraint& constraint : restrictions.counts) counted += constraint.facilities.size();
    return static_cast<double>(
        sizeof(SiteNode) + 4 * counted + restrictions.statuses.size() + 16 * start.prices.size() +
        8 * start.fractions.size() +
        (record.prices.empty() ? 0 : 8 * record.prices.size() * record.prices[0].size()));
  }
};

/// What all nodes of one tree share.
struct SiteProblem {
  const Instance& relaxed;
  const Instance& instance;
  const TreeOptions& options;
  std::vector<double> scales{};           ///< Of the prices.
  std::optional<CandidateLists> lists{};  ///< Where the heuristics can work by swaps.
  std::optional<SetCover> cover{};        ///< Where only the number of sites counts.
  std::vector<Index> best_sites{};        ///< Those of the best solution so far.
};

/// Raises the node's bound, fixes what sites it can, looks for solutions, and chooses how to branch.
void solve_node(const SiteProblem& problem, SiteNode& node, std::uint64_t seed, Budget& budget);

}  // namespace weber::location
