#include "local_search/descent.hpp"

namespace weber::location {
namespace {

constexpr int max_passes = 30;
/// The gains of a descent shrink about geometrically, so the rest is at most a few times the last one.
constexpr double gains_to_expect = 3;

}  // namespace

void Descent::run(double target) {
  double before = HUGE_VAL;
  for (int pass = 0; pass < max_passes && state_.changed != 0; ++pass) {
    const Mask changed = std::exchange(state_.changed, 0);
    for_each_slot(changed & state_.open_slots(), [&](Index s) {
      const SolutionState::Slot& slot = state_.slot(s);
      if (slot.penalty > 0) slot.load > slot.center.terms.capacity ? unload(s) : fill(s);
    });
    if (chains_.held == none) reassign(changed);
    relocate_centers();
    if (std::exchange(chains_.held, none) != none) state_.changed |= changed;
    const double total = state_.total();
    state_.work += 50 + 0.2 * static_cast<double>(state_.instance().size());
    if (state_.work > work_limit || total - target > gains_to_expect * (before - total)) break;
    before = total;
  }
  state_.work += relocation_.take_work();
}

void Descent::run_with(Index point, Index slot, double target) {
  state_.move(point, slot);
  chains_.held = point;
  run(target);
}

void Descent::close(Index slot) {
  state_.close(slot);
  queue_.clear();
  for (const Index i : state_.slot(slot).members) queue_.emplace_back(-state_.instance().loads[i], i);
  std::ranges::sort(queue_);
  for (const auto& [load, i] : queue_) chains_.improve(i);
}

/// The members go in the order of what each unit of relief costs.
void Descent::unload(Index slot) {
  const SolutionState::Slot& full = state_.slot(slot);
  const double excess = full.load - full.center.terms.capacity;
  queue_.clear();
  for (const Index i : full.members) {
    if (const double relief = std::min(state_.instance().loads[i], excess); relief > 0)
      queue_.emplace_back((state_.second_cost(i) - state_.cost(i)) / relief, i);
  }
  std::ranges::make_heap(queue_, std::greater{});
  state_.work += 8 * static_cast<double>(queue_.size());
  for (int failures = 0;
       !queue_.empty() && full.load > full.center.terms.capacity && full.penalty > 0 && failures < 8;) {
    std::ranges::pop_heap(queue_, std::greater{});
    const Index i = queue_.back().second;
    queue_.pop_back();
    if (state_.slot_of(i) == slot && !chains_.improve(i)) ++failures;
  }
}

/// Greedy, by the cost for each unit of the load that is lacking.
void Descent::fill(Index slot) {
  const Instance& instance = state_.instance();
  const SolutionState::Slot& lacking = state_.slot(slot);
  while (lacking.penalty > 0 && lacking.load < lacking.center.terms.min_load) {
    const double lack = lacking.center.terms.min_load - lacking.load;
    Index best = none;
    double least = HUGE_VAL;
    for (Index i = 0; i < instance.size(); ++i) {
      const double load = instance.loads[i];
      const double change = state_.cost(i, slot) - state_.cost(i);
      if (load == 0 || change >= least * std::min(load, lack) || state_.slot_of(i) == slot ||
          i == chains_.held)
        continue;
      const double penalised = change + std::max(state_.penalty_change(state_.slot_of(i), -load), 0.0);
      const double rate = penalised / std::min(load, lack);
      if (rate >= least || penalised + state_.penalty_change(slot, load) >= -1e-11 * lacking.penalty)
        continue;
      least = rate;
      best = i;
    }
    state_.work += 3 * static_cast<double>(instance.size());
    if (best == none) return;
    state_.move(best, slot);
  }
}

void Descent::reassign(Mask changed) {
  const Instance& instance = state_.instance();
  queue_.clear();
  for (Index i = 0; i < instance.size(); ++i) {
    const double change = state_.second_cost(i) - state_.cost(i);
    if (change < 0 && (changed & (bit(state_.slot_of(i)) | bit(state_.second(i)))) != 0)
      queue_.emplace_back(change / (instance.loads[i] + 1e-100), i);
  }
  // Room is best given to those that gain most from it.
  if (instance.limits_loads) std::ranges::sort(queue_);
  state_.work += 0.8 * static_cast<double>(instance.size()) + 15 * static_cast<double>(queue_.size());
  for (const auto& [rate, i] : queue_) {
    if (state_.work > work_limit) break;
    if (state_.second_cost(i) < state_.cost(i)) chains_.improve(i);
  }
}

void Descent::relocate_centers() {
  for_each_slot(std::exchange(state_.changed_members, 0) & state_.open_slots(), [&](Index s) {
    Center center = state_.slot(s).center;
    if (relocation_.improve(center, state_.slot(s).members, state_.is_open(), tolerance))
      state_.place(s, center);
  });
}

}  // namespace weber::location
