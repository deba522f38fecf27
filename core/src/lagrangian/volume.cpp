#include "lagrangian/volume.hpp"

namespace weber::location {
namespace {

constexpr double max_weight_in_mean = 0.15;
constexpr std::size_t failures_before_slowing = 10;

}  // namespace

VolumeAlgorithm::VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales,
                                 DualWarmStart start)
    : DualMethod(instance, scales, std::move(start)) {
  state_.step_size = std::max(state_.step_size, 0.05);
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

void VolumeAlgorithm::take_steps(const Round& round, Budget& budget) {
  const auto& [restrictions, highest, cost, cutoff, steps] = round;
  std::vector<double>& prices = state_.prices;
  const std::vector<double>& direction = state_.direction;
  double& step_size = state_.step_size;
  // A minimum load can make a point worth more than it costs.
  std::vector<double> lowest(prices.size());
  if (std::ranges::any_of(instance_.facilities,
                          [](const Facility& facility) { return facility.min_load > 0; }))
    std::fill_n(lowest.begin(), instance_.size(), -HUGE_VAL);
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
}

}  // namespace weber::location
