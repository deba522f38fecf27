#include "lagrangian/selection.hpp"

#include "base/budget.hpp"

namespace weber::location {

SiteSelection::SiteSelection(const Instance& instance, const std::vector<Status>& statuses,
                             const std::vector<double>& gains)
    : instance_(instance), gains_(gains), is_counted_in_(statuses.size()) {
  for (Index j = 0; j < statuses.size(); ++j) {
    if (statuses[j] != Status::closed) (statuses[j] == Status::open ? open_ : undecided_).push_back(j);
  }
  // With equal capacities, the least number of centers says as much.
  const auto sites = std::span{instance.facilities}.subspan(instance.fixed_count());
  if (undecided_.size() > Knapsack::max_whole_items ||
      std::ranges::adjacent_find(sites, std::not_equal_to{}, &Facility::capacity) == sites.end())
    return;
  lack_ = total_load_ = sum_of(instance.loads);
  for (const Index j : open_) lack_ -= instance.facilities[j].capacity;
  lack_ = std::max(lack_ - 1e-10 * total_load_, 0.0);
}

double SiteSelection::rounded_up(Index j) const {
  const double gain = gains_[j];
  return gain == -HUGE_VAL
             ? gain
             : gain + rounding_allowance * (std::abs(gain) + 2 * instance_.facilities[j].opening_cost);
}

double SiteSelection::choose(const Refine& refine) {
  for (const Index j : open_) refine(j);
  choose_by_count(refine);
  gain_ = gain_by_count_;
  double held = 0;
  for (std::size_t l = open_.size(); lack_ > 0 && l < chosen_.size(); ++l) held += size_of(chosen_[l]);
  if (held < lack_ && gain_ > -HUGE_VAL) choose_by_capacity(refine);
  return gain_;
}

void SiteSelection::choose_by_count(const Refine& refine) {
  chosen_ = open_;
  waiting_ = undecided_;
  is_counted_in_.assign(is_counted_in_.size(), false);
  const auto gains_less = [&](Index a, Index b) { return std::pair{gains_[a], b} < std::pair{gains_[b], a}; };
  std::ranges::make_heap(waiting_, gains_less);
  last_in_ = HUGE_VAL;
  while (!waiting_.empty() && chosen_.size() < instance_.most) {
    const Index j = waiting_[0];
    if (gains_[j] <= 0 && chosen_.size() >= instance_.least) break;
    std::ranges::pop_heap(waiting_, gains_less);
    if (refine(j)) {
      std::ranges::push_heap(waiting_, gains_less);
    } else {
      waiting_.pop_back();
      chosen_.push_back(j);
      is_counted_in_[j] = true;
      last_in_ = gains_[j];
    }
    work_ += 60;
  }
  first_out_ = waiting_.empty() ? -HUGE_VAL : gains_[waiting_[0]];
  count_ = chosen_.size();
  gain_by_count_ = count_ >= instance_.least && count_ <= instance_.most ? 0 : -HUGE_VAL;
  for (const Index j : chosen_) gain_by_count_ += rounded_up(j);
}

void SiteSelection::choose_by_capacity(const Refine& refine) {
  std::vector<Index> chosen;
  double gain = 0;
  for (bool has_changed = true; std::exchange(has_changed, false) && gain > -HUGE_VAL;) {
    gain = gain_of_holding(lack_, none);
    std::vector<bool> closes(gains_.size());
    for (const auto& [j, share] : knapsack_.taken()) closes[j] = share == 1;
    chosen = open_;
    for (const Index j : undecided_) {
      if (!closes[j] && gains_[j] > -HUGE_VAL) has_changed |= refine(chosen.emplace_back(j));
    }
  }
  if (gain < gain_) std::tie(gain_, chosen_) = std::pair{gain, std::move(chosen)};
}

double SiteSelection::gain_of_holding(double load, Index left_out) {
  double gain = 0;
  for (const Index j : open_) gain += rounded_up(j);
  double spare = -std::max(load, 0.0);
  knapsack_.clear();
  for (const Index j : undecided_) {
    if (j == left_out || gains_[j] == -HUGE_VAL) continue;
    gain += rounded_up(j);
    spare += size_of(j);
    if (gains_[j] < 0) knapsack_.add(j, -gains_[j], size_of(j));
  }
  gain += knapsack_.solve(0, spare);
  work_ += knapsack_.work();
  return gain;
}

double SiteSelection::entry_gain() const {
  return count_ == instance_.most ? last_in_ : std::min(last_in_, 0.0);
}

// A facility that comes in may push out the last that was chosen, and one that leaves may let in the next.
double SiteSelection::gain_if(Index j, bool is_open) {
  if (gain_ == -HUGE_VAL || (is_open && gains_[j] == -HUGE_VAL)) return -HUGE_VAL;
  double gain = gain_by_count_;
  if (is_open != is_counted_in_[j]) {
    const double other = is_open                     ? entry_gain()
                         : count_ == instance_.least ? first_out_
                                                     : std::max(first_out_, 0.0);
    const double loss = is_open ? other - gains_[j] : gains_[j] - other;
    if (loss == HUGE_VAL) return -HUGE_VAL;
    const double size = std::abs(gains_[j]) + std::abs(other) + instance_.facilities[j].opening_cost;
    gain += 4 * rounding_allowance * size - loss;
  }
  if (lack_ == 0) return gain;
  return std::min(
      gain, is_open ? rounded_up(j) + gain_of_holding(lack_ - size_of(j), j) : gain_of_holding(lack_, j));
}

}  // namespace weber::location
