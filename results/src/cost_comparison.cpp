#include "weber/results/cost_comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "weber/results/statistics.hpp"

namespace weber::results {
namespace {

/// The chance that fair coins pick ranks that sum to at most `limit`.
double exact_tail(const std::vector<std::size_t>& ranks, std::size_t limit) {
  std::vector<double> chance(limit + 1);
  chance[0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t sum = limit + 1; sum-- > 0;)
      chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
  }
  return std::accumulate(chance.begin(), chance.end(), 0.0);
}

}  // namespace

SignedRanks signed_rank_test(std::span<const double> differences) {
  std::vector<double> sorted(differences.begin(), differences.end());
  std::erase(sorted, 0.0);
  const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  std::sort(sorted.begin(), sorted.end(), smaller);
  std::vector<std::size_t> doubled_ranks;  // Doubled, a mean rank is a whole number.
  doubled_ranks.reserve(sorted.size());
  double positive = 0;
  double negative = 0;
  double squares = 0;
  for (const double difference : sorted) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), difference, smaller);
    const auto rank = static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1);
    doubled_ranks.push_back(static_cast<std::size_t>(rank));
    (difference > 0 ? positive : negative) += rank;
    squares += rank * rank;
  }
  const double p_value =
      sorted.size() <= 200
          ? 2 * exact_tail(doubled_ranks, static_cast<std::size_t>(std::min(positive, negative)))
          : std::erfc(std::abs(positive - negative) / std::sqrt(2 * squares));
  return {std::min(p_value, 1.0), (positive - negative) / 2};
}

std::optional<CostComparison> compare_costs(const Instance& instance, const Configuration& configuration) {
  if (!configuration.baseline) return std::nullopt;
  const Configuration& baseline = instance.configurations[*configuration.baseline];
  CostComparison found;
  std::vector<double> changes;
  double own_sum = 0;
  double baseline_sum = 0;
  for (std::size_t start = 0; start < std::min(baseline.runs.size(), configuration.runs.size()); ++start) {
    const Run& own = configuration.runs[start];
    const Run& theirs = baseline.runs[start];
    if (own.failed() || theirs.failed()) continue;
    ++found.pairs;
    own_sum += own.cost;
    baseline_sum += theirs.cost;
    const double change = gap(own.cost, theirs.cost);
    if (std::abs(change) <= tie_tolerance) continue;
    ++(change > 0 ? found.higher : found.lower);
    changes.push_back(change);
  }
  if (&baseline == &configuration || found.pairs == 0) return std::nullopt;
  const SignedRanks test = signed_rank_test(changes);
  found.mean_change = gap(own_sum, baseline_sum);
  found.p_value = test.p_value;
  if (test.p_value < 0.05) found.direction = test.excess > 0 ? 1 : -1;
  return found;
}

}  // namespace weber::results
