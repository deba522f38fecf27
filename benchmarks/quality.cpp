#include <fmt/format.h>

#include <algorithm>

#include "bench.hpp"
#include "references.hpp"
#include "weber/weber.hpp"

namespace weber::bench {
namespace {

constexpr double allowed_default_gap = 1e-3;

struct QualityPlan {
  std::size_t seeds = 10;
  double time_share = 1;
  Words datasets;
};

QualityPlan quality_plan(const Words& words) {
  QualityPlan plan;
  const std::vector<References> known = references();
  for (const std::string& word : words) {
    if (word.starts_with("seeds=")) {
      plan.seeds = std::max(std::stoul(word.substr(6)), 1UL);
    } else if (word.starts_with("time=")) {
      plan.time_share = std::stod(word.substr(5));
    } else if (std::ranges::find(known, word, &References::dataset) != known.end()) {
      plan.datasets.push_back(word);
    } else {
      throw std::invalid_argument("there are no reference costs for " + word);
    }
  }
  return plan;
}

/// Prints one row, and returns whether its median seed is within the allowed gap.
bool print_gaps(const Problem& problem, Options options, std::size_t seeds, double reference,
                double allowed) {
  arma::vec gaps(seeds);
  double seconds = 0;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const Solution solution = solve(problem, options);
    gaps[options.seed - 1] = solution.cost / reference - 1;
    seconds += solution.seconds / static_cast<double>(seeds);
  }
  const bool met = arma::median(gaps) <= allowed;
  fmt::print("{:<8}{:>6.2f} s {:>8.1f} {:>7g}  {:<7}", options.time_limit ? "timed" : "default", seconds,
             1e6 * arma::median(gaps), 1e6 * allowed, met ? "met" : "MISSED");
  for (const double gap : gaps) fmt::print(" {:.1f}", std::round(1e7 * gap) / 10 + 0.0);
  fmt::print("\n");
  std::fflush(stdout);
  return met;
}

}  // namespace

void bench_quality(const Words& words) {
  const QualityPlan plan = quality_plan(words);
  fmt::print("\nGaps to the reference costs, in millionths\n{:<32}{:>8} {:>8} {:>7}         each seed\n", "",
             "time", "median", "target");
  std::size_t missed = 0;
  for (const References& group : references()) {
    if (!plan.datasets.empty() && std::ranges::find(plan.datasets, group.dataset) == plan.datasets.end())
      continue;
    const std::optional<arma::mat> points = original_points(group.dataset);
    if (!points) {
      print_skipped(group.dataset, "`make datasets` downloads it");
      continue;
    }
    for (const auto& [k, reference] : group.cost_by_k) {
      const Problem problem{*points, k, group.gauge};
      fmt::print("{:<11}{:<5}k = {:<4}", group.dataset, group.gauge.name(), k);
      missed += print_gaps(problem, {}, plan.seeds, reference, allowed_default_gap) ? 0 : 1;
      if (plan.time_share <= 0) continue;
      fmt::print("{:24}", "");
      missed += print_gaps(problem, {.time_limit = plan.time_share * group.seconds}, plan.seeds, reference,
                           group.allowed_gap)
                    ? 0
                    : 1;
    }
  }
  fmt::print("{} rows missed their target\n", missed);
}

}  // namespace weber::bench
