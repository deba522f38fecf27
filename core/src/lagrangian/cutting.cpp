#include "lagrangian/cutting.hpp"

namespace weber::location {
namespace {

constexpr int most_cutting_rounds = 50;
constexpr std::size_t most_cuts = 1000;
constexpr std::size_t steps_between_checks = 40;
/// A round that closes less of the gap than this is idle: one of steps, and one of cuts.
constexpr double least_gain_of_steps = 0.1;
constexpr double least_gain_of_cuts = 0.02;

/// Returns the bound, or nothing if the budget ran out.
std::optional<double> solve_roughly(DualMethod& dual, const Restrictions& restrictions, double objective,
                                    double cutoff, Budget& budget) {
  for (double last = -HUGE_VAL;;) {
    const std::optional<double> bound =
        dual.run_round(restrictions, objective, cutoff, steps_between_checks, budget);
    if (!bound || budget.is_over()) return std::nullopt;
    const double gain = *bound - std::exchange(last, *bound);
    if (*bound >= cutoff ||
        !(gain > (dual.is_at_trust_region() ? 1e-3 : least_gain_of_steps) * (cutoff - *bound)))
      return bound;
  }
}

}  // namespace

std::vector<ZeroHalfCut> add_cuts(const SiteProblem& problem, const SetCover& cover, double objective,
                                  SiteNode& root, Budget& budget) {
  const Instance& instance = problem.relaxed;
  const double cutoff = problem.options.cutoff(objective);
  Generator generator(problem.options.seed);
  std::vector<ZeroHalfCut> binding;
  std::vector<ZeroHalfCut> cuts;
  DualWarmStart start = root.start;
  double last = -HUGE_VAL;
  for (int round = 0, idle = 0; round < most_cutting_rounds && idle < 2 && last < cutoff; ++round) {
    Restrictions restrictions(instance);
    for (const ZeroHalfCut& cut : cuts) restrictions.counts.push_back(cut.constraint);
    start.prices.resize(instance.size() + cuts.size());
    const auto dual = make_dual_method(instance, restrictions, problem.scales, start);
    const std::optional<double> bound = solve_roughly(*dual, restrictions, objective, cutoff, budget);
    if (!bound) break;
    idle = *bound - std::exchange(last, *bound) > least_gain_of_cuts * (cutoff - *bound) ? 0 : idle + 1;

    start = dual->state();
    start.prices.resize(instance.size());
    binding.clear();
    for (std::size_t c = 0; c < cuts.size(); ++c) {
      const double multiplier = dual->state().prices[instance.size() + c];
      if (multiplier < 1e-4) continue;
      start.prices.push_back(multiplier);
      binding.push_back(std::move(cuts[c]));
    }
    root.start = start;
    cuts = binding;
    for (int tries = 0; tries < 2 && last < cutoff; ++tries) {
      for (ZeroHalfCut& cut : violated_cuts(cover, dual->fractions(), generator, budget)) {
        const auto is_same = [&](const ZeroHalfCut& other) {
          return other.constraint.facilities == cut.constraint.facilities;
        };
        if (cuts.size() < most_cuts && cut.constraint.count <= instance.most &&
            std::ranges::none_of(cuts, is_same))
          cuts.push_back(std::move(cut));
      }
    }
    if (cuts.size() == binding.size()) break;
  }
  for (const ZeroHalfCut& cut : binding) root.restrictions.counts.push_back(cut.constraint);
  return binding;
}

std::vector<Certificate::Case> cases_of(const std::vector<ZeroHalfCut>& cuts, const Instance& instance) {
  const auto price = static_cast<double>(instance.most + 1);
  std::vector<Certificate::Case> cases;
  for (const auto& [points, constraint] : cuts) {
    std::vector<double> prices(instance.size() + cases.size() / 2);
    for (const Index i : points) prices[i] = price;
    prices.push_back(2 * price);
    cases.push_back({.count = constraint.count - 1,
                     .facilities = {constraint.facilities.begin(), constraint.facilities.end()}});
    cases.push_back({.prices = {std::move(prices)}});
  }
  return cases;
}

}  // namespace weber::location
