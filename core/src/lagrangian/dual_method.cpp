#include "lagrangian/dual_method.hpp"

#include "lagrangian/primal_dual.hpp"
#include "lagrangian/volume.hpp"

namespace weber::location {
namespace {

constexpr double trust_radius = 0.3;  ///< How far a price may rise in a round, as a share of its scale.

double mean_of(const std::vector<double>& values) {
  return sum_of(values) / static_cast<double>(values.size());
}

}  // namespace

DualMethod::DualMethod(const Instance& instance, const std::vector<double>& scales, DualWarmStart start)
    : instance_(instance), scales_(scales), state_(std::move(start)), fractions_(instance.facilities.size()) {
  // The multiplier of a count constraint weighs against the gain of a whole cluster.
  const auto points = static_cast<double>(instance.size());
  const double cluster = points / static_cast<double>(std::max<std::size_t>(instance.least, 4));
  scales_.resize(state_.prices.size(),
                 sum_of({scales.data(), instance.size()}) / points * std::max(cluster, 1.0));
}

std::optional<double> DualMethod::run_round(const Restrictions& restrictions, double cost, double cutoff,
                                            std::size_t steps, Budget& budget) {
  if (!climb(restrictions, cost, cutoff, steps, budget)) return std::nullopt;
  return relaxation_->evaluate(state_.prices, true);
}

bool DualMethod::climb(const Restrictions& restrictions, double cost, double cutoff, std::size_t steps,
                       Budget& budget) {
  choose_start(restrictions, cutoff, budget);
  const std::vector<double>& prices = state_.prices;
  std::vector<double> highest(prices.size());
  for (std::size_t i = 0; i < prices.size(); ++i)
    highest[i] = prices[i] + trust_radius * std::max(scales_[i], std::abs(prices[i]));
  relaxation_.reset();
  relaxation_ = std::make_unique<Relaxation>(instance_, restrictions, highest, budget);
  if (!relaxation_->is_ready()) return false;
  // A mean of prices stays a little below a limit that binds.
  std::vector<double> nearly = highest;
  for (std::size_t i = 0; i < prices.size() && !instance_.limits_loads; ++i)
    nearly[i] -= 0.1 * (highest[i] - prices[i]);
  take_steps({restrictions, highest, cost, cutoff, steps}, budget);
  is_at_trust_region_ = false;
  for (std::size_t i = 0; i < prices.size(); ++i)
    is_at_trust_region_ |= scales_[i] > 0 && prices[i] >= nearly[i];
  return true;
}

std::unique_ptr<DualMethod> make_dual_method(const Instance& instance, const Restrictions& restrictions,
                                             const std::vector<double>& scales, DualWarmStart start) {
  if (instance.limits_loads || instance.has_min_coverage() || !restrictions.pairs.empty())
    return std::make_unique<VolumeAlgorithm>(instance, scales, std::move(start));
  return std::make_unique<PrimalDualMethod>(instance, scales, std::move(start));
}

FirstPrices first_prices(const Instance& instance, Indices open) {
  std::vector<double> first(instance.size(), HUGE_VAL);
  std::vector<double> second(first);
  AlignedVector costs;
  const bool has_weights = std::ranges::max(instance.weights) > 0 || !instance.has_dummy();
  const std::vector<double>& weights = has_weights ? instance.weights : instance.unserved_costs;
  const double mean_weight = mean_of(weights);
  double opening_cost = 0;  // For each point, where it decides anything.
  for (const Index j : open) {
    lower_costs(instance, j, costs);
    for (std::size_t i = 0; i < instance.size(); ++i) {
      second[i] = std::min(second[i], std::max(first[i], costs[i]));
      first[i] = std::min(first[i], costs[i]);
    }
    if (instance.least < instance.most || mean_weight == 0)
      opening_cost += instance.facilities[j].opening_cost / static_cast<double>(instance.size());
  }
  std::ranges::replace(first, HUGE_VAL, 0.0);
  const double mean_cost = mean_of(first);
  const double mean_load = instance.limits_loads ? mean_of(instance.loads) : 0;
  const auto by_weight = [&](std::size_t i) { return mean_weight > 0 ? weights[i] / mean_weight : 1; };
  FirstPrices result;
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const double highest = 4 * std::max(mean_cost * by_weight(i), first[i]);
    result.prices.push_back(
        std::max((first[i] + std::min(second[i], highest)) / 2, first[i] + opening_cost / 2));
  }
  // Where the cheapest center is full, prices rise to the unit costs of the others.
  const double unit_cost = std::ranges::max(instance.facilities, {}, &Facility::unit_cost).unit_cost;
  const double mean_price = std::max({mean_of(result.prices), 0.1 * mean_load * unit_cost,
                                      (has_weights ? 1e-12 : 0.1) * mean_weight + 1e-100});
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const double size = mean_load > 0 ? (by_weight(i) + instance.loads[i] / mean_load) / 2 : by_weight(i);
    result.scales.push_back((result.prices[i] + mean_price * (size + 0.02)) / 2);
  }
  if (instance.has_min_coverage()) {
    // Its price is spread over all points.
    result.scales.push_back(sum_of(result.scales));
    result.prices.push_back(0);
  }
  return result;
}

}  // namespace weber::location
