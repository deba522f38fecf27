#include "plan/chains.hpp"

namespace weber::plan {

bool Chains::improve(Index point) {
  if (point == held) return false;
  home_ = board_.slot_of(point);
  first_load_ = loads_[point];
  const bool evicted = (board_.open_slots() & bit(home_)) == 0;
  leaving_ = evicted ? 0 : board_.fine_change(home_, -first_load_);
  best_ = bound_ = evicted ? HUGE_VAL : -1e-11 * (board_.cost(point) + board_.slot(home_).fine);
  bound_ -= std::min(leaving_, 0.0);
  last_point_ = none;
  reached_ = passed_ = 0;
  offer(point, -board_.cost(point));
  for (Mask waiting = reached_; waiting != 0; waiting = reached_ & ~passed_) {
    Index next = std::countr_zero(waiting);
    for_each_slot(waiting, [&](Index s) { next = links_[s].change < links_[next].change ? s : next; });
    if (links_[next].change >= bound_) break;
    pass_through(next);
  }
  if (last_point_ == none) return false;
  for (Index moving = last_point_, to = last_slot_;;) {
    const Index from = board_.slot_of(moving);
    board_.move(moving, to);
    if (moving == point) return true;
    moving = links_[from].point;
    to = from;
  }
}

void Chains::offer(Index point, double change) {
  const Index own = board_.slot_of(point);
  Index rival = own;
  double rival_cost = HUGE_VAL;
  for_each_slot(board_.open_slots() & ~bit(own), [&](Index s) {
    const double cost = board_.cost(point, s);
    rival = cost < rival_cost ? s : rival;
    rival_cost = std::min(cost, rival_cost);
    const double moved = change + cost;
    if (moved >= bound_ || (passed_ & bit(s)) != 0) return;
    const double fines = s == home_ ? board_.fine_change(s, loads_[point] - first_load_)
                                    : board_.fine_change(s, loads_[point]) + leaving_;
    if (moved + fines < best_) {
      best_ = moved + fines;
      bound_ = best_ - std::min(leaving_, 0.0);
      last_point_ = point;
      last_slot_ = s;
    }
    if (s == home_ || moved >= bound_ || ((reached_ & bit(s)) != 0 && links_[s].change <= moved)) return;
    reached_ |= bit(s);
    links_[s] = {moved, point};
  });
  board_.set_rival(point, rival, rival_cost);
  board_.work += 20 + 1.5 * static_cast<double>(board_.count());
}

void Chains::pass_through(Index slot) {
  passed_ |= bit(slot);
  const Link link = links_[slot];
  const std::vector<Index>& members = board_.slot(slot).members;
  for (const Index i : members) {
    const double change = link.change - board_.cost(i);
    if (change + board_.rival_cost(i) >= bound_ || i == held) continue;
    const double fined = change + board_.fine_change(slot, loads_[link.point] - loads_[i]);
    if (fined + board_.rival_cost(i) < bound_) offer(i, fined);
  }
  board_.work += 20 + 2 * static_cast<double>(members.size());
}

}  // namespace weber::plan
