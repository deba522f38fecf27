#include "lagrangian/saddle_point.hpp"

#include "base/parallel.hpp"

namespace weber::location {
namespace {

constexpr double count_weight = 2;  ///< Of a count's row, in the points of a typical column.
constexpr double safety = 0.85;     ///< On the step sizes, since more pairs may become active during a run.
constexpr double least_primal_weight = 0.003;
constexpr double most_primal_weight = 0.04;
constexpr double most_weight_change = 1.3;

}  // namespace

SaddlePoint::SaddlePoint(const SortedPairs& pairs, std::vector<Count> counts, std::vector<double> scales,
                         std::vector<double> prices, std::vector<double> first_fractions, double weight)
    : fractions(std::move(first_fractions)),
      primal_weight(weight),
      pairs_(&pairs),
      counts_(std::move(counts)),
      scales_(std::move(scales)),
      prices_(std::move(prices)),
      partial_gains_(pairs.pairs.size() > 200'000 ? 4 : 1) {
  measure_gains();
  note_bound();
}

void SaddlePoint::add_count(Count count) {
  counts_.push_back(std::move(count));
  prices_.push_back(0);
  best_prices.push_back(0);
}

/// Diagonal preconditioning (Pock and Chambolle, 2011). Most columns stay closed, so each gets steps in line
/// with its fraction, which leaves longer ones for the prices.
void SaddlePoint::choose_step_sizes() {
  const std::size_t rows = pairs_->points.size();
  const auto near_pairs = [&](Index row) {
    const auto own = pairs_->of(row);
    const double reach = prices_[row] + 0.03 * scales_[row];
    return own.first(1 + (std::ranges::lower_bound(own.subspan(1), reach, {}, &SortedPairs::Pair::cost) -
                          own.begin() - 1));
  };
  active_pairs_ = 0;
  for (Index row = 0; row < rows; ++row) active_pairs_ += static_cast<double>(near_pairs(row).size());
  const double floor = static_cast<double>(rows) / std::max(active_pairs_, 1.0);
  price_steps_.assign(prices_.size(), 0);
  fraction_steps_.assign(fractions.size(), 0);
  for (Index row = 0; row < rows; ++row) {
    double sum = 0;
    for (const auto& [cost, column] : near_pairs(row)) {
      sum += fractions[column] + floor;
      fraction_steps_[column] += scales_[row];
    }
    price_steps_[row] = primal_weight * scales_[row] / sum;
  }
  const double mean_scale = (sum_of(scales_) + 1e-300) / static_cast<double>(rows + 1);
  const double typical = sum_of(fraction_steps_) / static_cast<double>(fractions.size()) + 1e-300;
  for (std::size_t c = 0; c < counts_.size(); ++c) {
    const double weight = counts_[c].is_cut ? mean_scale : count_weight * typical;
    active_pairs_ += static_cast<double>(counts_[c].columns.size());
    double sum = floor;
    for (const Index column : counts_[c].columns) {
      sum += fractions[column] + floor;
      fraction_steps_[column] += weight;
    }
    price_steps_[rows + c] = primal_weight * weight / sum;
  }
  for (std::size_t column = 0; column < fractions.size(); ++column)
    fraction_steps_[column] =
        safety * (fractions[column] + floor) / (primal_weight * (fraction_steps_[column] + 0.05 * typical));
}

void SaddlePoint::measure_gains() {
  const std::size_t rows = pairs_->points.size();
  gains_ = pairs_->opening_costs;
  scale(gains_, -1);
  for (Index row = 0; row < rows; ++row) {
    for (const auto& [cost, column] : pairs_->of(row)) {
      if (cost >= prices_[row]) break;
      gains_[column] += prices_[row] - cost;
    }
  }
  for (std::size_t c = 0; c < counts_.size(); ++c) {
    for (const Index column : counts_[c].columns) gains_[column] -= counts_[c].sign * prices_[rows + c];
  }
  last_gains_ = gains_;
}

/// The proximal step of each price, exactly, and the gains that follow.
void SaddlePoint::step_prices(Budget& budget) {
  const std::size_t rows = pairs_->points.size();
  const std::size_t parts = partial_gains_.size();
  parallel_for(parts, budget.threads(), [&](std::size_t part, std::size_t /*thread*/) {
    std::vector<double>& gains = partial_gains_[part];
    gains.assign(fractions.size(), 0);
    for (Index row = rows * part / parts; row < rows * (part + 1) / parts; ++row) {
      const auto own = pairs_->of(row);
      const double step = price_steps_[row];
      double price = prices_[row] + step;
      std::size_t passed = 0;
      for (; passed < own.size() && price > own[passed].cost; ++passed)
        price -= step * fractions[own[passed].column];
      price = std::min(passed > 0 ? std::max(price, own[passed - 1].cost) : price,
                       pairs_->highest[pairs_->points[row]]);
      prices_[row] = price;
      for (const auto& [cost, column] : own.first(passed)) gains[column] += price - cost;
    }
  });
  std::swap(gains_, last_gains_);
  for (std::size_t column = 0; column < gains_.size(); ++column)
    gains_[column] = partial_gains_[0][column] - pairs_->opening_costs[column];
  for (std::size_t part = 1; part < parts; ++part)
    std::ranges::transform(gains_, partial_gains_[part], gains_.begin(), std::plus{});
  for (std::size_t c = 0; c < counts_.size(); ++c) {
    const auto& [columns, count, sign, is_cut] = counts_[c];
    double open = 0;
    for (const Index column : columns) open += fractions[column];
    double& price = prices_[rows + c];
    price = std::max(price + price_steps_[rows + c] * sign * (open - count), 0.0);
    for (const Index column : columns) gains_[column] -= sign * price;
  }
}

/// A step along the extrapolated gains. Newton's method, kept within a bracket, finds the multiplier that
/// projects it onto the range of the number of centers.
void SaddlePoint::step_fractions() {
  std::vector<double>& free = scratch_;
  free.resize(fractions.size());
  for (std::size_t j = 0; j < free.size(); ++j)
    free[j] = fractions[j] + fraction_steps_[j] * (2 * gains_[j] - last_gains_[j]);
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  const auto least = static_cast<double>(pairs_->least);
  const auto most = static_cast<double>(pairs_->most);
  for (int tries = 0; tries < 40; ++tries) {
    double sum = 0;
    double slope = 0;
    const double price = count_price_;
#pragma omp simd reduction(+ : sum, slope) simdlen(4)
    for (std::size_t j = 0; j < free.size(); ++j) {
      const double value = free[j] - fraction_steps_[j] * price;
      const double positive = value > 0 ? value : 0;
      const double fraction = positive < 1 ? positive : 1;
      fractions[j] = fraction;
      sum += fraction;
      slope += fraction == value ? fraction_steps_[j] : 0;
    }
    const double excess = sum - (price > 0 ? most : price < 0 ? least : std::clamp(sum, least, most));
    if (std::abs(excess) < 1e-7) break;
    (excess > 0 ? low : high) = price;
    double next =
        price + (slope > 0 ? excess / slope : excess * std::ldexp(1, tries) / sum_of(fraction_steps_));
    if (!(next > low && next < high)) next = (low + high) / 2;
    count_price_ = least < most && next * price < 0 ? 0 : next;
  }
}

void SaddlePoint::note_bound() {
  const std::size_t rows = pairs_->points.size();
  double bound = pairs_->constant + sum_of({prices_.data(), rows});
  for (std::size_t c = 0; c < counts_.size(); ++c)
    bound -= counts_[c].sign * counts_[c].count * prices_[rows + c];
  std::vector<double>& best = scratch_ = gains_;
  const std::size_t gaining = std::ranges::count_if(best, [](double gain) { return gain > 0; });
  const std::size_t count = std::clamp(gaining, pairs_->least, pairs_->most);
  std::nth_element(best.data(), best.data() + count, best.data() + best.size(), std::greater{});
  bound -= sum_of({best.data(), count});
  if (bound > best_bound) std::tie(best_bound, best_prices) = std::tie(bound, prices_);
}

/// What the fractions leave of a point pays its highest price, and a count that they break pays double.
void SaddlePoint::measure_fractional_cost() {
  const std::size_t rows = pairs_->points.size();
  fractional_cost = pairs_->constant + dot(fractions, pairs_->opening_costs);
  for (Index row = 0; row < rows; ++row) {
    double lack = 1;
    for (const auto& [cost, column] : pairs_->of(row)) {
      const double taken = std::min(lack, fractions[column]);
      fractional_cost += taken * cost;
      if ((lack -= taken) <= 0) break;
    }
    fractional_cost += lack * pairs_->highest[pairs_->points[row]];
  }
  for (std::size_t c = 0; c < counts_.size(); ++c) {
    const auto& [columns, count, sign, is_cut] = counts_[c];
    fractional_cost +=
        2 * prices_[rows + c] * std::max(sign * (sum_of(picked(fractions, columns)) - count), 0.0);
  }
}

void SaddlePoint::run(std::size_t steps, Budget& budget) {
  choose_step_sizes();
  const std::vector<double> first_prices = prices_;
  const std::vector<double> first_fractions = fractions;
  std::vector<double> price_sums(prices_.size());
  std::vector<double> fraction_sums(fractions.size());
  for (std::size_t step = 1; step <= steps; ++step) {
    if (step > 1 && budget.is_out_of_time()) return note_bound();
    step_fractions();
    step_prices(budget);
    std::ranges::transform(price_sums, prices_, price_sums.begin(), std::plus{});
    std::ranges::transform(fraction_sums, fractions, fraction_sums.begin(), std::plus{});
  }
  note_bound();
  scale(prices_ = std::move(price_sums), 1 / static_cast<double>(steps));
  scale(fractions = std::move(fraction_sums), 1 / static_cast<double>(steps));
  for (Index row = 0; row < pairs_->points.size(); ++row)
    prices_[row] = std::min(prices_[row], pairs_->highest[pairs_->points[row]]);
  measure_gains();
  note_bound();
  measure_fractional_cost();
  budget.charge(static_cast<double>(steps + 4) *
                ((pairs_->pairs.size() > 500'000 ? 3 : 1.5) * active_pairs_ +
                 25 * static_cast<double>(prices_.size()) + 6 * static_cast<double>(fractions.size()) + 50));

  // The primal weight moves towards the one under which both sides have gone equally far.
  const auto way = [](const std::vector<double>& from, const std::vector<double>& to,
                      const std::vector<double>& step_sizes) {
    double sum = 1e-300;
    for (std::size_t index = 0; index < to.size(); ++index)
      sum += (to[index] - from[index]) * (to[index] - from[index]) / step_sizes[index];
    return sum;
  };
  const double ratio =
      way(first_prices, prices_, price_steps_) / way(first_fractions, fractions, fraction_steps_);
  const double change = std::clamp(std::sqrt(std::sqrt(ratio)), 1 / most_weight_change, most_weight_change);
  primal_weight = std::clamp(primal_weight * change, least_primal_weight, most_primal_weight);
}

}  // namespace weber::location
