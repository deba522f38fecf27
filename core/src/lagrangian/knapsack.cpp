#include "lagrangian/knapsack.hpp"

namespace weber::location {
namespace {

constexpr std::size_t max_branches = 400;

}  // namespace

double Knapsack::solve(double least, double most, double filler) {
  std::tie(least_, most_, filler_) = std::tuple{least, most, filler};
  taken_.clear();
  capacity_price_ = 0;
  work_ = 40 + 25 * static_cast<double>(items_.size());
  if (most < std::max(least, 0.0)) return -HUGE_VAL;
  double sure = 0;
  std::erase_if(items_, [&](Item& item) {
    if (item.load == 0 && item.gain > 0) {
      sure += item.gain;
      taken_.push_back({item.point, 1});
    }
    item.rate = item.gain / item.load;
    return item.load == 0 || item.load > most || (item.gain <= 0 && (least <= 0 || item.rate <= filler));
  });
  std::ranges::sort(items_, [](const Item& a, const Item& b) {
    return std::tie(a.rate, b.point) > std::tie(b.rate, a.point);
  });
  loads_before_.assign(1, 0);
  gains_before_.assign(1, 0);
  gaining_ = 0;
  for (const Item& item : items_) {
    loads_before_.push_back(loads_before_.back() + item.load);
    gains_before_.push_back(gains_before_.back() + item.gain);
    gaining_ += item.gain > 0 ? 1 : 0;
  }
  const std::size_t critical = std::ranges::upper_bound(loads_before_, most) - loads_before_.begin() - 1;
  if (critical < gaining_) capacity_price_ = items_[critical].rate;
  if (gaining_ > max_whole_items) return sure + take_split();

  best_ = -HUGE_VAL;
  branches_ = 0;
  best_path_.clear();
  branch(0, 0, 0);
  work_ += 25 * static_cast<double>(branches_);
  if (branches_ > max_branches) return sure + take_split();
  for (const Index point : best_path_) taken_.push_back({point, 1});
  return sure + best_;
}

double Knapsack::best_load(std::size_t first, double load) const {
  const double gaining = loads_before_[std::max(gaining_, first)] - loads_before_[first];
  return std::min(std::max(gaining, least_ - load), most_ - load);
}

double Knapsack::split_gain(std::size_t first, double load) const {
  const double end = loads_before_[first] + best_load(first, load);
  const std::size_t whole =
      std::upper_bound(loads_before_.begin() + static_cast<std::ptrdiff_t>(first), loads_before_.end(), end) -
      loads_before_.begin() - 1;
  const double rest = end - loads_before_[whole];
  const bool is_short = load + loads_before_[whole] - loads_before_[first] < least_;
  const double rate = whole < gaining_        ? items_[whole].rate
                      : !is_short             ? 0
                      : whole < items_.size() ? items_[whole].rate
                                              : filler_;
  return gains_before_[whole] - gains_before_[first] + (rest > 0 ? rest * rate : 0);
}

double Knapsack::take_split() {
  const double load = best_load(0, 0);
  for (std::size_t item = 0; item < items_.size() && loads_before_[item] < load; ++item)
    taken_.push_back({items_[item].point, std::min((load - loads_before_[item]) / items_[item].load, 1.0)});
  return split_gain(0, 0);
}

/// Each call decides which item is taken next.
void Knapsack::branch(std::size_t first, double load, double gain) {
  if (const double filled = load < least_ ? gain + (least_ - load) * filler_ : gain; filled > best_) {
    best_ = filled;
    best_path_ = path_;
  }
  for (std::size_t next = first; next < items_.size() && branches_ <= max_branches; ++next) {
    const Item& item = items_[next];
    if (load + item.load > most_) continue;
    ++branches_;
    if (gain + split_gain(next, load) <= best_) return;
    path_.push_back(item.point);
    branch(next + 1, load + item.load, gain + item.gain);
    path_.pop_back();
  }
}

}  // namespace weber::location
