#include "lagrangian/smoothed_dual.hpp"

#include "base/lbfgs.hpp"
#include "lagrangian/relaxation.hpp"

namespace weber::location {
namespace {

constexpr std::size_t max_smoothed_pairs = 1'500'000;
constexpr std::size_t max_smoothed_evaluations = 150;
/// The widths of the ramps, summed over the points and over the centers, as multiples of the gap.
constexpr double point_smoothing = 4;
constexpr double facility_smoothing = 1.5;

double ramp(double x) {
  const double positive = x > 0 ? x : 0;
  return positive < 1 ? positive : 1;
}

/// A point's share in a facility rises from 0 to 1 over a width of margins, and so does a facility's fraction
/// over a width of gains.
class SmoothedDual {
 public:
  SmoothedDual(const Instance& instance, const Restrictions& restrictions, ConstSpan scales, double gap)
      : instance_(instance),
        restrictions_(restrictions),
        columns_(instance.facilities.size()),
        gain_width_(facility_smoothing * gap /
                    static_cast<double>(std::max<std::size_t>(instance.least, 2))) {
    const double total = sum_of(scales.first(instance.size()));
    for (const double own : scales.first(instance.size())) {
      widths.push_back(own * std::min(point_smoothing * gap / total, 1.0));
      slopes_.push_back(own > 0 ? 1 / widths.back() : 0);
    }
    widths.resize(instance.size() + restrictions.counts.size(), gain_width_);
    for (Index j = 0; j < columns_.size(); ++j) {
      if (restrictions.statuses[j] == Status::closed) continue;
      not_closed_.push_back(j);
      lower_costs(instance, j, columns_[j].costs);
      for (double& cost : columns_[j].costs) cost = std::min(cost, 1e280);
    }
  }

  double evaluate(const std::vector<double>& prices, std::vector<double>& gradient) {
    const std::size_t points = instance_.size();
    raised_ = prices;
    for (std::size_t i = 0; i < points; ++i) raised_[i] += widths[i] / 2;
    for (const Index j : not_closed_) {
      Column& column = columns_[j];
      column.charges = instance_.facilities[j].opening_cost;
      column.is_solved = false;
      measure(j);
    }
    const std::vector<CountConstraint>& counts = restrictions_.counts;
    for (std::size_t c = 0; c < counts.size(); ++c) {
      for (const Index j : counts[c].facilities) columns_[j].charges += counts[c].sign() * prices[points + c];
    }
    double value = sum_of({prices.data(), points});
    double gain = 0;
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      gain = choose_fractions();
      for (const Index j : not_closed_) {
        if (columns_[j].fraction > 0 && !std::exchange(columns_[j].is_solved, true))
          has_changed |= fit_capacity(j);
      }
    }
    gradient.assign(prices.size(), 1);
    for (const Index j : not_closed_) {
      const Column& column = columns_[j];
      for (std::size_t i = 0; column.fraction > 0 && i < points; ++i)
        gradient[i] -= column.fraction * ramp(margin(column, i) * slopes_[i]);
      work += column.fraction > 0 ? static_cast<double>(points) : 0;
    }
    // A multiplier below 0 pays a penalty.
    for (std::size_t c = 0; c < counts.size(); ++c) {
      double excess = -static_cast<double>(counts[c].count);
      for (const Index j : counts[c].facilities) excess += columns_[j].fraction;
      const double below = std::min(prices[points + c], 0.0);
      gradient[points + c] = counts[c].sign() * excess - below / gain_width_;
      value -= counts[c].sign() * static_cast<double>(counts[c].count) * prices[points + c] +
               below * below / (2 * gain_width_);
    }
    return value - gain;
  }

  std::vector<double> widths;  ///< For each price.
  double work = 0;

 private:
  struct Column {
    AlignedVector costs;
    double capacity_price = 0;
    double gain = 0;  ///< At that price, which bounds the gain at the best one.
    double load = 0;
    double load_slope = 0;  ///< How fast that falls with the price.
    double charges = 0;
    double fraction = 0;
    bool is_solved = false;
  };

  [[nodiscard]] double margin(const Column& column, std::size_t i) const {
    return raised_[i] - column.costs[i] - column.capacity_price * instance_.loads[i];
  }

  void measure(Index j) {
    Column& column = columns_[j];
    const double price = column.capacity_price;
    const double* costs = column.costs.data();
    const double* loads = instance_.loads.data();
    const double* raised = raised_.data();
    const double* slopes = slopes_.data();
    const double* own_widths = widths.data();
    double gain = 0;
    double load = 0;
    double slope = 0;
#pragma omp simd reduction(+ : gain, load, slope) simdlen(4)
    for (std::size_t i = 0; i < instance_.size(); ++i) {
      const double own = raised[i] - costs[i] - price * loads[i];
      const double free = own * slopes[i];
      const double share = ramp(free);
      gain += share * (own - own_widths[i] * share / 2);
      load += share * loads[i];
      slope += (share == free ? loads[i] : 0) * loads[i] * slopes[i];
    }
    column.gain = gain + (price > 0 ? price * instance_.facilities[j].capacity : 0);
    std::tie(column.load, column.load_slope) = std::pair{load, slope};
    work += 20 + 1.5 * static_cast<double>(instance_.size());
  }

  /// Newton's method, kept within a bracket, for the price at which the load is the capacity.
  /// Returns whether that price has changed.
  bool fit_capacity(Index j) {
    Column& column = columns_[j];
    const double capacity = instance_.facilities[j].capacity;
    double& price = column.capacity_price;
    const double before = price;
    double low = -1;
    double high = HUGE_VAL;
    for (int tries = 0; tries < 40; ++tries) {
      if (column.load <= capacity * (1 + 1e-3) && (price == 0 || column.load >= capacity * (1 - 1e-3))) break;
      (column.load > capacity ? low : high) = price;
      // No price above this one can give a lower gain.
      high = std::min(high, column.gain / capacity);
      const double next = std::max(price + (column.load - capacity) / (column.load_slope + 1e-300), 0.0);
      price = next > low && next < high ? next : (std::max(low, 0.0) + high) / 2;
      measure(j);
    }
    return price != before;
  }

  /// Returns what they gain. Bisection finds the multiplier that keeps their sum within the range.
  double choose_fractions() {
    double gain = 0;
    const auto sum_at = [&](double multiplier) {
      double sum = gain = 0;
      for (const Index j : not_closed_) {
        Column& column = columns_[j];
        const double net = column.gain - column.charges - multiplier;
        sum += column.fraction = restrictions_.statuses[j] == Status::open ? 1 : ramp(net / gain_width_);
        gain += column.fraction * (net - gain_width_ * column.fraction / 2);
      }
      work += 3 * static_cast<double>(not_closed_.size());
      return sum;
    };
    const double unlimited = sum_at(0);
    const double wanted =
        std::clamp(unlimited, static_cast<double>(instance_.least), static_cast<double>(instance_.most));
    if (wanted == unlimited) return gain;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const Index j : not_closed_) {
      low = std::min(low, columns_[j].gain - columns_[j].charges - gain_width_);
      high = std::max(high, columns_[j].gain - columns_[j].charges);
    }
    for (int tries = 0; tries < 60 && high - low > 1e-5 * gain_width_; ++tries) {
      const double middle = (low + high) / 2;
      (sum_at(middle) > wanted ? low : high) = middle;
    }
    sum_at(high);
    return gain + high * wanted;
  }

  const Instance& instance_;
  const Restrictions& restrictions_;
  std::vector<Column> columns_;
  std::vector<Index> not_closed_;
  double gain_width_;
  std::vector<double> slopes_;  ///< Of each point's ramp.
  std::vector<double> raised_;  ///< The prices plus half of their widths, which centers the ramps.
};

}  // namespace

bool suits_smoothing(const Instance& instance, const Restrictions& restrictions) {
  const std::size_t not_closed =
      restrictions.statuses.size() - std::ranges::count(restrictions.statuses, Status::closed);
  return restrictions.pairs.empty() && !instance.has_min_coverage() && not_closed > 0 &&
         not_closed * instance.size() <= max_smoothed_pairs;
}

std::vector<double> maximize_smoothed_dual(const Instance& instance, const Restrictions& restrictions,
                                           ConstSpan scales, std::vector<double> prices, double gap,
                                           double cutoff, Budget& budget) {
  SmoothedDual dual(instance, restrictions, scales, gap);
  // In these units the curvature is about 1, and so is the gap.
  std::vector<double> units = dual.widths;
  for (double& unit : units) unit = std::sqrt(unit * gap);
  std::vector<double> best = prices;
  double highest = -HUGE_VAL;
  std::vector<double> trial(prices.size());
  std::vector<double> gradient;
  std::vector<float> change(prices.size());
  minimize_lbfgs(
      [&](std::span<const float> at, std::span<float> slopes) -> std::optional<double> {
        for (std::size_t i = 0; i < at.size(); ++i) trial[i] = prices[i] + units[i] * at[i];
        const double value = dual.evaluate(trial, gradient);
        for (std::size_t i = 0; i < at.size(); ++i)
          slopes[i] = static_cast<float>(-gradient[i] * units[i] / gap);
        if (value > highest && value < HUGE_VAL) std::tie(highest, best) = std::tie(value, trial);
        if (budget.charge(std::exchange(dual.work, 0)).is_over() || !(value < cutoff + gap / 5))
          return std::nullopt;
        return -value / gap;
      },
      change, max_smoothed_evaluations, 0.01);
  for (double& price : best) price = std::max(price, 0.0);
  return best;
}

}  // namespace weber::location
