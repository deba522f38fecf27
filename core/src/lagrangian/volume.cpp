#include "lagrangian/volume.hpp"

#include "lagrangian/smoothed_dual.hpp"

namespace weber::location {
namespace {

constexpr double max_weight_in_mean = 0.15;
constexpr std::size_t failures_before_slowing = 10;
constexpr std::size_t steps_of_volume_trial = 8;
/// Where the centers are nearly full, the bound changes little as all prices move in step with the loads, yet
/// they may have far to go. So steps in that direction are this much longer.
constexpr double stretch_along_loads = 30;

}  // namespace

VolumeAlgorithm::VolumeAlgorithm(const Instance& instance, const std::vector<double>& scales,
                                 DualWarmStart start)
    : DualMethod(instance, scales, std::move(start)), served_by_(instance.has_sites() ? instance.size() : 0) {
  state_.step_size = std::max(state_.step_size, 0.01);
}

void VolumeAlgorithm::update_means() {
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
  if (!served_by_.empty()) update_pairs(weight);
}

void VolumeAlgorithm::update_pairs(double weight) {
  pair_scale_ *= weight < 1 ? 1 - weight : 1;
  if (pair_scale_ < 1e-6) {
    for (auto& own : served_by_) {
      for (auto& [j, fraction] : own) fraction *= pair_scale_;
      std::erase_if(own, [](const auto& entry) { return entry.second < 1e-3; });
    }
    pair_scale_ = 1;
  }
  const double added = weight / pair_scale_;
  for (const Index j : relaxation_->chosen()) {
    for (const auto& [i, share] : relaxation_->taken(j)) {
      auto& own = served_by_[i];
      const auto known = std::ranges::find(own, j, &std::pair<Index, double>::first);
      (known != own.end() ? *known : own.emplace_back(j, 0)).second += share * added;
    }
  }
}

std::vector<DualMethod::FractionalPair> VolumeAlgorithm::pair_fractions() const {
  std::vector<FractionalPair> pairs;
  for (Index i = 0; i < served_by_.size(); ++i) {
    for (const auto& [j, fraction] : served_by_[i]) pairs.push_back({i, j, fraction * pair_scale_});
  }
  return pairs;
}

std::optional<double> VolumeAlgorithm::estimate_bound(const Branching& branching, bool yes,
                                                      Budget& budget) const {
  if (std::holds_alternative<std::monostate>(branching)) return state_.bound;
  const Restrictions restrictions = restrictions_.with(branching, yes);
  DualWarmStart start = state_;
  start.prices.resize(price_count(instance_) + restrictions.counts.size());
  VolumeAlgorithm trial(instance_, scales_, std::move(start));
  trial.served_by_.clear();
  if (!trial.climb(restrictions, cost_, cutoff_, steps_of_volume_trial, budget)) return std::nullopt;
  return trial.state_.bound;
}

void VolumeAlgorithm::choose_start(const Restrictions& restrictions, double cutoff, Budget& budget) {
  if (std::exchange(state_.known_counts, restrictions.counts.size()) == restrictions.counts.size() ||
      !suits_smoothing(instance_, restrictions))
    return;
  const auto gap_at = [&](const std::vector<double>& prices) {
    Relaxation relaxation(instance_, restrictions, prices, budget);
    return relaxation.is_ready() ? cutoff - relaxation.evaluate(prices) : HUGE_VAL;
  };
  // A smaller gap allows less smoothing.
  for (double gap = gap_at(state_.prices), before = HUGE_VAL; gap > 0 && gap < before / 3;) {
    std::vector<double> prices =
        maximize_smoothed_dual(instance_, restrictions, scales_, state_.prices, gap, cutoff, budget);
    before = std::exchange(gap, gap_at(prices));
    if (gap >= before) return;
    state_.prices = std::move(prices);
    state_.direction.clear();
  }
}

void VolumeAlgorithm::take_steps(const Round& round, Budget& budget) {
  const auto& [restrictions, highest, cost, cutoff, steps] = round;
  std::tie(restrictions_, cost_, cutoff_) = std::tie(restrictions, cost, cutoff);
  std::vector<double>& prices = state_.prices;
  const std::vector<double>& direction = state_.direction;
  double& step_size = state_.step_size;
  // A minimum load can make a point worth more than it costs.
  std::vector<double> lowest(prices.size());
  if (std::ranges::any_of(instance_.facilities,
                          [](const Facility& facility) { return facility.min_load > 0; }))
    std::fill_n(lowest.begin(), instance_.size(), -HUGE_VAL);
  const double squares = instance_.limits_loads ? dot(instance_.loads, instance_.loads) : 0;
  const double mean_scale =
      sum_of({scales_.data(), instance_.size()}) / static_cast<double>(instance_.size());
  const double load_scale =
      std::isnormal(mean_scale / squares) ? stretch_along_loads * mean_scale / squares : 0;
  double& best = state_.bound = relaxation_->evaluate(prices);
  update_means();
  std::vector<double> trial(prices.size());
  for (std::size_t step = 0; step < steps && best < cutoff && !budget.is_over(); ++step) {
    const double stretch = load_scale * dot(instance_.loads, {direction.data(), instance_.size()});
    double square = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      trial[i] = scales_[i] * direction[i];
      const bool is_blocked = direction[i] > 0 ? prices[i] >= highest[i] : prices[i] <= lowest[i];
      square += is_blocked ? 0 : trial[i] * direction[i];
      if (i < instance_.size() && scales_[i] > 0) trial[i] += stretch * instance_.loads[i];
    }
    if (load_scale > 0) square += stretch * stretch / load_scale;
    if (square == 0) break;
    const double length = step_size * (cost - best) / square;
    for (std::size_t i = 0; i < prices.size(); ++i)
      trial[i] = std::clamp(prices[i] + length * trial[i], lowest[i], highest[i]);
    const double value = relaxation_->evaluate(trial);
    update_means();
    if (value > best) {
      best = value;
      std::swap(prices, trial);
      failures_ = 0;
      step_size = std::min(step_size * 1.2, 2.0);
    } else if (best - value > 3 * (cost - best)) {
      step_size = std::max(step_size * 0.8, 1e-7);
    } else if (++failures_ >= failures_before_slowing) {
      failures_ = 0;
      step_size = std::max(step_size * 0.85, 1e-7);
    }
  }
}

}  // namespace weber::location
