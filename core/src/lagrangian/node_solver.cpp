#include "lagrangian/node_solver.hpp"

#include "lagrangian/rounding.hpp"
#include "local_search/covering.hpp"
#include "local_search/decomposition.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/swap_search.hpp"

namespace weber::location {
namespace {

/// How hard a node is worked on.
struct NodeEffort {
  std::size_t steps_in_round;
  double least_gain;  ///< A round that closes less of the gap than this is idle.
  int idle_rounds;
  double rounding_chance;
  double accuracy;  ///< To which the linear program is solved, as a share of the gap.
  double diving_chance;
};

constexpr NodeEffort at_root{100, 0.02, 3, 1, 0.03, 1};
constexpr NodeEffort below_root{60, 0.1, 1, 0.6, 0.2, 0.1};
/// Without limits on loads, the search has nearly always found the optimum.
constexpr NodeEffort below_root_without_loads{60, 0.1, 1, 0.15, 0.2, 0.02};

struct SiteNodeSolver {
  const SiteProblem& problem;
  SiteNode& node;
  Budget& budget;
  Generator generator;
  std::unique_ptr<DualMethod> dual =
      make_dual_method(problem.relaxed, node.restrictions, problem.scales, node.start);
  const NodeEffort& effort = node.is_root                   ? at_root
                             : problem.relaxed.limits_loads ? below_root
                                                            : below_root_without_loads;
  bool last_prices_fix_sites = true;
  double spent_at_last_rounding = 0;

  [[nodiscard]] double objective() const { return problem.options.objective(node.score); }
  [[nodiscard]] double cutoff() const { return problem.options.cutoff(objective()); }
  [[nodiscard]] bool is_open() const { return node.bound < cutoff(); }

  void run() {
    double last = -HUGE_VAL;
    for (int round = 0, idle = 0; idle < effort.idle_rounds && round < 1000 && is_open(); ++round) {
      const std::optional<double> bound = run_round();
      if (!bound || budget.is_over()) return;
      const double gain = *bound - std::exchange(last, *bound);
      idle = gain > effort.least_gain * (cutoff() - *bound) || (dual->is_at_trust_region() && gain > 0)
                 ? 0
                 : idle + 1;
      // Once the linear program's optimum is known to lie below the cutoff, only branching helps.
      const bool is_solved = !dual->is_at_trust_region() &&
                             dual->fractional_cost() - *bound < effort.accuracy * (cutoff() - *bound);
      if (is_solved) idle = effort.idle_rounds;
      if ((idle == 1 || is_solved) && is_open() && generator.chance(effort.rounding_chance))
        round_and_improve(with_decided(node.restrictions, dual->fractions()));
    }
    // The more sites are fractional, the more dives can differ. With limits on loads, few end feasible.
    double fractional = 1;
    for (const double fraction : dual->fractions()) fractional += fraction * (1 - fraction);
    const int dives = node.is_root
                          ? static_cast<int>(std::min(fractional, problem.relaxed.limits_loads ? 2.0 : 20.0))
                          : static_cast<int>(generator.chance(effort.diving_chance));
    for (int made = 0, failures = 0; made < dives && failures < 2 && !budget.is_over() && is_open(); ++made) {
      const double before = objective();
      if (const auto fractions =
              dive(problem.relaxed, problem.scales, node.restrictions, *dual, objective(), generator, budget))
        round_and_improve(*fractions);
      failures = objective() < before ? 0 : failures + 1;
    }
    if (!is_open()) return;
    node.branching = choose_branching(problem.relaxed, node.restrictions, *dual, problem.scales,
                                      cutoff() - node.bound, generator, budget);
    node.start = dual->state();
  }

  /// Returns the bound of this round's prices, or nothing if the budget ran out.
  std::optional<double> run_round() {
    const std::optional<double> bound =
        dual->run_round(node.restrictions, objective(), cutoff(), effort.steps_in_round, budget);
    if (!bound) return bound;
    take_primal_solution();
    const bool rises = *bound > node.bound;
    node.bound = std::max(node.bound, *bound);
    const bool fixes = is_open() && fix_by_reduced_costs();
    if (problem.options.keep_certificate && (rises || fixes)) {
      // Prices that only gave the bound are not needed once others give a higher one.
      if (rises && !last_prices_fix_sites) node.record.prices.pop_back();
      node.record.prices.push_back(dual->state().prices);
      last_prices_fix_sites = fixes;
    }
    if (node.is_root && problem.options.on_progress)
      problem.options.on_progress(std::min(node.bound, node.fixing_bound), objective(), 1);
    return bound;
  }

  /// Opens or closes each site whose other choice would be pruned. Returns whether there was any.
  bool fix_by_reduced_costs() {
    const Relaxation& relaxation = dual->relaxation();
    const double enough = cutoff();
    bool fixed = false;
    for (Index j = 0; j < problem.relaxed.facilities.size(); ++j) {
      Status& status = node.restrictions.statuses[j];
      if (status != Status::undecided || relaxation.bound_if_flipped(j) < enough) continue;
      status = relaxation.is_chosen(j) ? Status::open : Status::closed;
      node.fixing_bound = std::min(node.fixing_bound, relaxation.bound_if_flipped(j));
      fixed = true;
    }
    return fixed;
  }

  /// Where the relaxation serves every point, its choice is a solution.
  void take_primal_solution() {
    const Relaxation& relaxation = dual->relaxation();
    const std::vector<Index>& chosen = relaxation.chosen();
    if (chosen.size() < problem.instance.least || chosen.size() > problem.instance.most ||
        std::ranges::max(std::span{relaxation.subgradient()}.first(problem.instance.size())) > 0)
      return;
    Solution solution{problem.instance.centers_at(chosen), std::vector<Index>(problem.instance.size())};
    for (Index l = 0; l < chosen.size(); ++l) {
      for (const Knapsack::Taken& taken : relaxation.taken(chosen[l])) solution.labels[taken.point] = l;
    }
    consider(std::move(solution));
  }

  /// The local search gets a share of the work since the last rounding.
  void round_and_improve(const std::vector<double>& fractions) {
    std::vector<Index> open = round_fractions(problem.relaxed, fractions, generator);
    double held = 0;
    for (const Index j : open) held += problem.relaxed.facilities[j].capacity;
    if (held < sum_of(problem.relaxed.loads)) open = dual->relaxation().chosen();
    if (open.size() > problem.instance.most) return;
    {
      Budget part = budget.part(
          std::min((problem.relaxed.limits_loads ? 0.5 : 0.25) * (budget.spent() - spent_at_last_rounding),
                   2e8),
          budget.threads());
      consider(problem.cover   ? cover_from(open, part)
               : problem.lists ? improve_among(fractions, open, part)
                               : improve(open, part));
    }
    spent_at_last_rounding = budget.spent();
  }

  Solution improve(Indices open, Budget& part) {
    const Instance& instance = problem.instance;
    Solution solution{instance.centers_at(open)};
    assign_greedily(instance, solution, part);
    if (instance.has_min_coverage()) follow_coverage(solution);
    if (!instance.limits_loads) return refine(instance, solution, generator, part);
    follow_fractions(instance, dual->pair_fractions(), solution);
    part.begin_phase(0.8);
    solution = anneal_assignment(instance, solution, generator, part);
    part.begin_phase(1);
    return score_of(instance, solution).is_feasible() ? refine(instance, solution, generator, part)
                                                      : solution;
  }

  /// The local search may move away from the assignment that just keeps a minimum coverage.
  void follow_coverage(Solution solution) {
    consider(solution);
    follow_fractions(problem.instance, dual->pair_fractions(), solution);
    consider(std::move(solution));
  }

  Solution cover_from(Indices open, Budget& part) {
    const std::size_t enough =
        std::max(problem.instance.fixed_count() + static_cast<std::size_t>(std::ceil(node.bound)),
                 problem.instance.least);
    return solution_at(problem.instance,
                       smallest_cover(problem.instance, *problem.cover, open, enough, generator, part), part);
  }

  /// By swaps among the sites that are partly open, and those of the best solution.
  Solution improve_among(const std::vector<double>& fractions, Indices open, Budget& part) {
    std::vector<bool> is_candidate(fractions.size());
    const std::vector<Index> best = node.found.centers.empty() ? problem.best_sites : node.found.facilities();
    for (const Index j : best) is_candidate[j] = true;
    std::vector<Index> candidates = indices_below(fractions.size());
    std::erase_if(candidates,
                  [&](Index j) { return !is_candidate[j] && fractions[j] < negligible_fraction; });
    generator.shuffle(candidates);
    return solution_at(
        problem.instance,
        improve_by_swaps(problem.instance, *problem.lists, open, best, candidates, generator, part), part);
  }

  void consider(Solution solution) {
    const Score score = score_of(problem.instance, solution);
    if (score.is_feasible() && score < node.score && solution.centers.size() <= problem.instance.most)
      std::tie(node.found, node.score) = std::pair{std::move(solution), score};
  }
};

}  // namespace

void solve_node(const SiteProblem& problem, SiteNode& node, std::uint64_t seed, Budget& budget) {
  SiteNodeSolver{problem, node, budget, Generator(seed)}.run();
}

}  // namespace weber::location
