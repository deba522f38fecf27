#include "pricing/ascent.hpp"

#include <numeric>

namespace weber::pricing {
namespace {

constexpr double freshness = 0.15;  ///< The most that one evaluation counts in the means.
constexpr double leeway = 0.3;      ///< How far a price may rise in a round, as a share of its scale.
constexpr std::size_t failures_before_slowing = 10;

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

Ascent::Ascent(const Field& field, const std::vector<double>& scales, Course course)
    : prices(std::move(course.prices)),
      field_(field),
      scales_(scales),
      direction_(std::move(course.direction)),
      pace_(std::max(course.pace, 0.05)) {
  // A toll weighs against the gain of a whole cluster.
  const double cluster = static_cast<double>(field.size()) /
                         static_cast<double>(std::max<std::size_t>(field.fixed + field.least, 4));
  scales_.resize(prices.size(), mean_of(scales) * std::max(cluster, 1.0));
}

bool Ascent::blend() {
  const std::vector<double>& service = dual_->service();
  const bool first = direction_.empty();
  direction_.resize(prices.size());
  fractions.resize(field_.stands.size());
  double agreement = 0;
  double old_square = 0;
  double new_square = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    const double slope = 1 - service[i];
    agreement += scales_[i] * slope * direction_[i];
    old_square += scales_[i] * direction_[i] * direction_[i];
    new_square += scales_[i] * slope * slope;
  }
  // The share that makes the mean shortest, within limits.
  const double shortest =
      (old_square - agreement) / std::max(old_square + new_square - 2 * agreement, 1e-300);
  const double share = first ? 1 : std::clamp(shortest, freshness / 3, freshness);
  for (std::size_t i = 0; i < prices.size(); ++i) direction_[i] += share * (1 - service[i] - direction_[i]);
  // Until the mean has its full length, all choices count alike.
  const double weight = std::max(share / 2, 1 / static_cast<double>(++blended_));
  for (double& fraction : fractions) fraction *= 1 - weight;
  for (const Index stand : dual_->chosen()) fractions[stand] += weight;
  return agreement >= 0;
}

std::optional<double> Ascent::run_round(const Restrictions& restrictions, double cost, double enough,
                                        std::size_t steps, bound::Meter& meter) {
  std::vector<double> caps(prices.size());
  for (std::size_t i = 0; i < prices.size(); ++i)
    caps[i] = prices[i] + leeway * std::max(scales_[i], std::abs(prices[i]));
  dual_.reset();
  dual_ = std::make_unique<Dual>(field_, restrictions, caps, meter);
  if (!dual_->is_ready()) return std::nullopt;
  double best = dual_->evaluate(prices);
  blend();
  const auto lowest = [&](std::size_t i) { return field_.min_load > 0 && i < field_.size() ? -HUGE_VAL : 0; };
  std::vector<double> trial(prices.size());
  for (std::size_t step = 0; step < steps && best < enough && !meter.is_over(); ++step) {
    double square = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      const bool blocked = direction_[i] > 0 ? prices[i] >= caps[i] : prices[i] <= lowest(i);
      square += blocked ? 0 : scales_[i] * direction_[i] * direction_[i];
    }
    if (square == 0) break;
    const double length = pace_ * (cost - best) / square;
    for (std::size_t i = 0; i < prices.size(); ++i)
      trial[i] = std::clamp(prices[i] + length * scales_[i] * direction_[i], lowest(i), caps[i]);
    const double value = dual_->evaluate(trial);
    const bool agrees = blend();
    if (value > best) {
      best = value;
      std::swap(prices, trial);
      failures_ = 0;
      if (agrees) pace_ = std::min(pace_ * 1.1, 2.0);
    } else if (best - value > 3 * (cost - best)) {
      pace_ = std::max(pace_ * 0.8, 1e-7);
    } else if (++failures_ >= failures_before_slowing) {
      failures_ = 0;
      pace_ = std::max(pace_ * 0.85, 1e-7);
    }
  }
  held_back_ = false;
  for (std::size_t i = 0; i < prices.size(); ++i)
    held_back_ = held_back_ || (scales_[i] > 0 && prices[i] >= caps[i]);
  return dual_->evaluate(prices, true);
}

Guess guess_prices(const Field& field, const std::vector<Stand>& centers) {
  std::vector<double> first(field.size(), HUGE_VAL);
  std::vector<double> second(first);
  std::vector<double> costs;
  const double mean_weight = mean_of(field.weights);
  double opening = 0;
  for (const Stand& center : centers) {
    field.costs_at(center.position, costs);
    for (std::size_t i = 0; i < field.size(); ++i) {
      second[i] = std::min(second[i], std::max(first[i], costs[i]));
      first[i] = std::min(first[i], costs[i]);
    }
    opening +=
        field.least < field.most || mean_weight == 0 ? center.opening / static_cast<double>(field.size()) : 0;
  }
  std::ranges::replace(first, HUGE_VAL, 0.0);
  const double mean_cost = mean_of(first);
  const double mean_load = field.limits_loads ? mean_of(field.loads) : 0;
  Guess guess;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const double by_weight = mean_weight > 0 ? field.weights[i] / mean_weight : 1;
    const double usual = std::max(2 * mean_cost * by_weight, 2 * first[i]);
    guess.prices.push_back(std::max((first[i] + std::min(second[i], 2 * usual)) / 2, first[i] + opening / 2));
  }
  const double mean_price = std::max(mean_of(guess.prices), 1e-12 * mean_weight + 1e-100);
  for (std::size_t i = 0; i < field.size(); ++i) {
    const double by_weight = mean_weight > 0 ? field.weights[i] / mean_weight : 1;
    const double size = mean_load > 0 ? (by_weight + field.loads[i] / mean_load) / 2 : by_weight;
    guess.scales.push_back((guess.prices[i] + mean_price * (size + 0.02)) / 2);
  }
  return guess;
}

}  // namespace weber::pricing
