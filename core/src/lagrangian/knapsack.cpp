#include "lagrangian/knapsack.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace weber::location {
namespace {

constexpr std::size_t max_packings = 5000;  ///< Summed over the items.
constexpr Index no_link = std::numeric_limits<Index>::max();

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

  pack_greedily();
  packings_.assign(1, {0, 0, no_link});
  std::size_t whole = items_.size();
  const double split = complete(packings_[0], 0, whole);
  std::size_t met = gaining_ > max_whole_items ? max_packings + 1 : 0;
  for (std::size_t item = 0; item < items_.size() && !packings_.empty() && met <= max_packings; ++item) {
    // The reduction of Dembo and Hammer (1980): with this item, not even split ones would make a new best.
    if (capacity_price_ > 0 && split + items_[item].gain - capacity_price_ * items_[item].load < best_.gain)
      continue;
    met += packings_.size();
    work_ += 20 + 15 * static_cast<double>(packings_.size());
    decide(item);
  }
  if (met > max_packings) {
    take_split();
    return sure + split;
  }
  for (Index link = best_.link; link != no_link; link = links_[link].previous)
    taken_.push_back({links_[link].point, 1});
  for (std::size_t item = best_.first; item < best_.end; ++item) taken_.push_back({items_[item].point, 1});
  return sure + best_.gain;
}

void Knapsack::pack_greedily() {
  links_.clear();
  Packing packing{0, 0, no_link};
  for (const Item& item : items_) {
    if (packing.load + item.load > most_ || (item.gain <= 0 && packing.load >= least_)) continue;
    links_.push_back({item.point, packing.link});
    packing = {packing.load + item.load, packing.gain + item.gain, static_cast<Index>(links_.size() - 1)};
  }
  best_ = {packing.load >= least_ ? packing.gain : -HUGE_VAL, packing.link, 0, 0};
}

double Knapsack::best_load(std::size_t first, double load) const {
  const double gaining = loads_before_[std::max(gaining_, first)] - loads_before_[first];
  return std::min(std::max(gaining, least_ - load), most_ - load);
}

inline double Knapsack::complete(const Packing& packing, std::size_t first, std::size_t& whole) {
  const double end = loads_before_[first] + best_load(first, packing.load);
  while (whole > first && loads_before_[whole] > end) --whole;
  const double gain = packing.gain + (gains_before_[whole] - gains_before_[first]);
  const double lack = least_ - packing.load - (loads_before_[whole] - loads_before_[first]);
  if (const double filled = lack > 0 ? gain + lack * filler_ : gain; filled > best_.gain)
    best_ = {filled, packing.link, first, whole};
  const double rest = end - loads_before_[whole];
  const double rate = whole < gaining_        ? items_[whole].rate
                      : lack <= 0             ? 0
                      : whole < items_.size() ? items_[whole].rate
                                              : filler_;
  return rest > 0 ? gain + rest * rate : gain;
}

// A packing dominates one that gains no more and has the same load, or a higher one where both have enough.
void Knapsack::decide(std::size_t item) {
  const auto [point, gain, load, rate] = items_[item];
  const std::size_t count = packings_.size();
  std::size_t fitting = count;
  while (fitting > 0 && packings_[fitting - 1].load + load > most_) --fitting;
  next_packings_.clear();
  std::size_t whole = items_.size();
  Packing last{-1, 0, no_link};
  double dominating_gain = -HUGE_VAL;
  for (std::size_t without = 0, with = 0; without < count || with < fitting;) {
    Packing next{HUGE_VAL, 0, no_link};
    if (with < fitting)
      next = {packings_[with].load + load, packings_[with].gain + gain, packings_[with].link};
    const bool takes = without == count || next.load < packings_[without].load ||
                       (next.load == packings_[without].load && next.gain > packings_[without].gain);
    takes ? void(++with) : void(next = packings_[without++]);
    if (next.gain <= dominating_gain || (next.load == last.load && next.gain <= last.gain)) continue;
    last = next;
    if (next.load >= least_) dominating_gain = next.gain;
    if (takes) {
      links_.push_back({point, next.link});
      next.link = links_.size() - 1;
    }
    if (const double bound = complete(next, item + 1, whole); bound > best_.gain)
      next_packings_.push_back(next);
  }
  std::swap(packings_, next_packings_);
}

void Knapsack::take_split() {
  const double load = best_load(0, 0);
  for (std::size_t item = 0; item < items_.size() && loads_before_[item] < load; ++item)
    taken_.push_back({items_[item].point, std::min((load - loads_before_[item]) / items_[item].load, 1.0)});
}

}  // namespace weber::location
