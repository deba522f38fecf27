#include "lagrangian/volume.hpp"

namespace weber::location {
namespace {

constexpr double max_weight_in_mean = 0.15;
constexpr double trust_radius = 0.3;  ///< How far a price may rise in a round, as a share of its scale.
constexpr std::size_t failures_before_slowing = 10;

double mean_of(const std::vector<double>& values) {
  return sum_of(values) / static_cast<double>(values.size());
}

}  // namespace

VolumeAlgorithm::VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales,
                                 DualWarmStart start)
    : instance_(instance), scales_(scales), state_(std::move(start)), fractions_(instance.facilities.size()) {
  state_.step_size = std::max(state_.step_size, 0.05);
  // The multiplier of a count constraint weighs against the gain of a whole cluster.
  const double cluster =
      static_cast<double>(instance.size()) / static_cast<double>(std::max<std::size_t>(instance.least, 4));
  scales_.resize(state_.prices.size(), mean_of(scales) * std::max(cluster, 1.0));
}

bool VolumeAlgorithm::update_means() {
  const std::vector<double>& slopes = relaxation_->subgradient();
  std::vector<double>& direction = state_.direction;
  const bool is_first = direction.empty();
  direction.resize(slopes.size());
  double agreement = 0;
  double old_square = 0;
  double new_square = 0;
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    agreement += scales_[i] * slopes[i] * direction[i];
    old_square += scales_[i] * direction[i] * direction[i];
    new_square += scales_[i] * slopes[i] * slopes[i];
  }
  // The share that makes the mean shortest, within limits.
  const double shortest =
      (old_square - agreement) / std::max(old_square + new_square - 2 * agreement, 1e-300);
  const double share = is_first ? 1 : std::clamp(shortest, max_weight_in_mean / 3, max_weight_in_mean);
  for (std::size_t i = 0; i < slopes.size(); ++i) direction[i] += share * (slopes[i] - direction[i]);
  // Until the mean has its full length, all choices count alike.
  const double weight = std::max(share / 2, 1 / static_cast<double>(++evaluations_));
  scale(fractions_, 1 - weight);
  for (const Index j : relaxation_->chosen()) fractions_[j] += weight;
  return agreement >= 0;
}

std::optional<double> VolumeAlgorithm::run_round(const Restrictions& restrictions, double cost, double cutoff,
                                                 std::size_t steps, Budget& budget) {
  auto& [prices, direction, step_size] = state_;
  std::vector<double> highest(prices.size());
  for (std::size_t i = 0; i < prices.size(); ++i)
    highest[i] = prices[i] + trust_radius * std::max(scales_[i], std::abs(prices[i]));
  // A minimum load can make a point worth more than it costs.
  std::vector<double> lowest(prices.size());
  if (std::ranges::any_of(instance_.facilities,
                          [](const Facility& facility) { return facility.min_load > 0; }))
    std::fill_n(lowest.begin(), instance_.size(), -HUGE_VAL);
  relaxation_.reset();
  relaxation_ = std::make_unique<Relaxation>(instance_, restrictions, highest, budget);
  if (!relaxation_->is_ready()) return std::nullopt;
  double best = relaxation_->evaluate(prices);
  update_means();
  std::vector<double> trial(prices.size());
  for (std::size_t step = 0; step < steps && best < cutoff && !budget.is_over(); ++step) {
    double square = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      const bool is_blocked = direction[i] > 0 ? prices[i] >= highest[i] : prices[i] <= lowest[i];
      square += is_blocked ? 0 : scales_[i] * direction[i] * direction[i];
    }
    if (square == 0) break;
    const double length = step_size * (cost - best) / square;
    for (std::size_t i = 0; i < prices.size(); ++i)
      trial[i] = std::clamp(prices[i] + length * scales_[i] * direction[i], lowest[i], highest[i]);
    const double value = relaxation_->evaluate(trial);
    const bool agrees = update_means();
    if (value > best) {
      best = value;
      std::swap(prices, trial);
      failures_ = 0;
      if (agrees) step_size = std::min(step_size * 1.1, 2.0);
    } else if (best - value > 3 * (cost - best)) {
      step_size = std::max(step_size * 0.8, 1e-7);
    } else if (++failures_ >= failures_before_slowing) {
      failures_ = 0;
      step_size = std::max(step_size * 0.85, 1e-7);
    }
  }
  is_at_trust_region_ = false;
  for (std::size_t i = 0; i < prices.size(); ++i)
    is_at_trust_region_ |= scales_[i] > 0 && prices[i] >= highest[i];
  return relaxation_->evaluate(prices, true);
}

FirstPrices first_prices(const Instance& instance, Indices open) {
  std::vector<double> first(instance.size(), HUGE_VAL);
  std::vector<double> second(first);
  AlignedVector costs;
  const double mean_weight = mean_of(instance.weights);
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
  const auto by_weight = [&](std::size_t i) {
    return mean_weight > 0 ? instance.weights[i] / mean_weight : 1;
  };
  FirstPrices result;
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const double highest = 4 * std::max(mean_cost * by_weight(i), first[i]);
    result.prices.push_back(
        std::max((first[i] + std::min(second[i], highest)) / 2, first[i] + opening_cost / 2));
  }
  const double mean_price = std::max(mean_of(result.prices), 1e-12 * mean_weight + 1e-100);
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const double size = mean_load > 0 ? (by_weight(i) + instance.loads[i] / mean_load) / 2 : by_weight(i);
    result.scales.push_back((result.prices[i] + mean_price * (size + 0.02)) / 2);
  }
  return result;
}

}  // namespace weber::location
