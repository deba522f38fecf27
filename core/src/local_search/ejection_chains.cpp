#include "local_search/ejection_chains.hpp"

namespace weber::location {

bool EjectionChains::improve(Index point) {
  if (point == held) return false;
  home_ = state_.slot_of(point);
  first_load_ = loads_[point];
  const bool evicted = (state_.open_slots() & bit(home_)) == 0;
  leaving_ = evicted ? 0 : state_.penalty_change(home_, -first_load_);
  best_ = bound_ = evicted ? HUGE_VAL : -1e-11 * (state_.cost(point) + state_.slot(home_).penalty);
  bound_ -= std::min(leaving_, 0.0);
  last_point_ = none;
  reached_ = passed_ = 0;
  extend(point, -state_.cost(point));
  for (Mask waiting = reached_; waiting != 0; waiting = reached_ & ~passed_) {
    Index next = std::countr_zero(waiting);
    for_each_slot(waiting, [&](Index s) { next = links_[s].change < links_[next].change ? s : next; });
    if (links_[next].change >= bound_) break;
    pass_through(next);
  }
  if (last_point_ == none) return false;
  for (Index moving = last_point_, to = last_slot_;;) {
    const Index from = state_.slot_of(moving);
    state_.move(moving, to);
    if (moving == point) return true;
    moving = links_[from].point;
    to = from;
  }
}

void EjectionChains::extend(Index point, double change) {
  const Index own = state_.slot_of(point);
  Index second = own;
  double second_cost = HUGE_VAL;
  for_each_slot(state_.open_slots() & ~bit(own), [&](Index s) {
    const double cost = state_.cost(point, s);
    second = cost < second_cost ? s : second;
    second_cost = std::min(cost, second_cost);
    const double moved = change + cost;
    if (moved >= bound_ || (passed_ & bit(s)) != 0) return;
    const double penalties = s == home_ ? state_.penalty_change(s, loads_[point] - first_load_)
                                        : state_.penalty_change(s, loads_[point]) + leaving_;
    if (moved + penalties < best_) {
      best_ = moved + penalties;
      bound_ = best_ - std::min(leaving_, 0.0);
      last_point_ = point;
      last_slot_ = s;
    }
    if (s == home_ || moved >= bound_ || ((reached_ & bit(s)) != 0 && links_[s].change <= moved)) return;
    reached_ |= bit(s);
    links_[s] = {moved, point};
  });
  state_.set_second(point, second, second_cost);
  state_.work += 20 + 1.5 * static_cast<double>(state_.count());
}

void EjectionChains::pass_through(Index slot) {
  passed_ |= bit(slot);
  const Link link = links_[slot];
  const std::vector<Index>& members = state_.slot(slot).members;
  for (const Index i : members) {
    const double change = link.change - state_.cost(i);
    if (change + state_.second_cost(i) >= bound_ || i == held) continue;
    const double penalised = change + state_.penalty_change(slot, loads_[link.point] - loads_[i]);
    if (penalised + state_.second_cost(i) < bound_) extend(i, penalised);
  }
  state_.work += 20 + 2 * static_cast<double>(members.size());
}

}  // namespace weber::location
