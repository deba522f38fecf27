#include "local_search/interchange.hpp"

namespace weber::location {

Interchange::Interchange(const Instance& instance, const CandidateLists& lists, Indices open)
    : least(instance.least),
      most(instance.most),
      instance_(instance),
      lists_(lists),
      unlisted_(instance.facilities.size()),
      is_open_(unlisted_),
      choices_(instance.size()),
      losses_(unlisted_ + 1, HUGE_VAL),
      regained_(unlisted_ + 1),
      last_touched_(unlisted_ + 1) {
  for (Index i = 0; i < instance.size(); ++i)
    nearest_.push_back({lists.fallback(i), lists.fallback(i), unlisted_});
  for (const Index facility : open) add(facility);
  work += 20 * static_cast<double>(instance.size()) + 5 * static_cast<double>(unlisted_);
}

Interchange::Move Interchange::best_move(Index facility) {
  work += 15;
  if (is_open_[facility]) return open_.size() > least ? Move{none, facility, losses_[facility]} : Move{};
  ++calls_;
  touched_.clear();
  double change = lists_.opening_cost(facility);
  // The points of one center tend to follow each other, and a sum in a register is the faster one.
  Index current = unlisted_;
  double regained = 0;
  const auto put_away = [&] {
    if (std::exchange(last_touched_[current], calls_) != calls_)
      regained_[touched_.emplace_back(current)] = 0;
    regained_[current] += std::exchange(regained, 0);
  };
  for (const auto [i, cost] : lists_.of(facility)) {
    const Nearest& nearest = nearest_[i];
    if (cost >= nearest.second) continue;
    if (nearest.facility != current) {
      put_away();
      current = nearest.facility;
    }
    const double kept = std::max(cost, nearest.first);
    change += cost - kept;
    regained += nearest.second - kept;
  }
  put_away();
  work += 40 + 3.5 * work_of_list(facility) + 5 * static_cast<double>(touched_.size());

  const Index cheapest = least_loss();
  Move best{facility, cheapest, change + losses_[cheapest]};
  for (const Index other : touched_) {
    if (const double own = change + (losses_[other] - regained_[other]); own < best.change)
      best = {facility, other, own};
  }
  return open_.size() < most && change < best.change ? Move{facility, none, change} : best;
}

/// Many points do not fit the cache.
double Interchange::work_of_list(Index facility) const {
  return static_cast<double>(lists_.of(facility).size()) *
         std::min(1 + static_cast<double>(nearest_.size()) / 6e4, 3.0);
}

void Interchange::apply(const Move& move) {
  if (move.opens != none) add(move.opens);
  if (move.closes != none) remove(move.closes);
}

void Interchange::add(Index facility) {
  open_.push_back(facility);
  is_open_[facility] = true;
  if (!instance_.facilities[facility].is_fixed) losses_[facility] = -lists_.opening_cost(facility);
  least_loss_ = none;
  for (const auto [i, cost] : lists_.of(facility)) {
    choices_[i].emplace_back(cost, facility);
    const Nearest old = nearest_[i];
    if (cost < old.first || old.facility == unlisted_) {
      set_nearest(i, {cost, old.first, facility});
    } else if (cost < old.second) {
      set_nearest(i, {old.first, cost, old.facility});
    }
  }
  work += 20 * work_of_list(facility);
}

void Interchange::remove(Index facility) {
  std::erase(open_, facility);
  is_open_[facility] = false;
  losses_[facility] = HUGE_VAL;
  least_loss_ = none;
  for (const auto [i, cost] : lists_.of(facility)) {
    auto& choices = choices_[i];
    *std::ranges::find(choices, facility, &Choice::second) = choices.back();
    choices.pop_back();
    if (cost > nearest_[i].second) continue;
    Nearest nearest{lists_.fallback(i), lists_.fallback(i), unlisted_};
    for (const auto& [own, other] : choices) {
      nearest = own <= nearest.first
                    ? Nearest{own, nearest.first, other}
                    : Nearest{nearest.first, std::min(own, nearest.second), nearest.facility};
    }
    set_nearest(i, nearest);
  }
  work += 22 * work_of_list(facility) + 0.5 * static_cast<double>(open_.size());
}

void Interchange::set_nearest(Index point, const Nearest& nearest) {
  const Nearest old = std::exchange(nearest_[point], nearest);
  losses_[old.facility] -= double{old.second} - old.first;
  losses_[nearest.facility] += double{nearest.second} - nearest.first;
}

Index Interchange::least_loss() {
  if (least_loss_ == none) {
    least_loss_ = std::ranges::min(open_, {}, [&](Index j) { return losses_[j]; });
    work += static_cast<double>(open_.size());
  }
  return least_loss_;
}

double Interchange::total() const {
  double sum = 0;
  for (const Nearest& nearest : nearest_) sum += nearest.first;
  for (const Index facility : open_) sum += lists_.opening_cost(facility);
  return sum;
}

// A point that has no second center counts with its own cost, in place of the penalty.
double Interchange::typical_saving() const {
  std::vector<double> savings(unlisted_ + 1);
  for (Index i = 0; i < nearest_.size(); ++i) {
    const Nearest& nearest = nearest_[i];
    savings[nearest.facility] += choices_[i].size() > 1 ? nearest.second - nearest.first : nearest.first;
  }
  savings = picked(savings, open_);
  std::ranges::sort(savings);
  return savings[savings.size() / 2];
}

bool Interchange::serves_all() const {
  return std::ranges::count(nearest_, unlisted_, &Nearest::facility) == 0;
}

}  // namespace weber::location
