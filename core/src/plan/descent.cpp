#include "plan/descent.hpp"

namespace weber::plan {
namespace {

constexpr int max_turns = 30;
/// The gains of a descent shrink about geometrically, so the rest is at most a few times the last one.
constexpr double hope = 3;

}  // namespace

void Descent::settle(double aim) {
  double before = HUGE_VAL;
  for (int turn = 0; turn < max_turns && board_.stirred != 0; ++turn) {
    const Mask stirred = std::exchange(board_.stirred, 0);
    for_each_slot(stirred & board_.open_slots(), [&](Index s) {
      const Board::Slot& slot = board_.slot(s);
      if (slot.fine > 0) slot.load > slot.center.lot.capacity ? relieve(s) : fill(s);
    });
    if (chains_.held == none) reseat(stirred);
    replace_centers();
    if (std::exchange(chains_.held, none) != none) board_.stirred |= stirred;
    const double total = board_.total();
    board_.work += 50 + 0.2 * static_cast<double>(board_.task().size());
    if (board_.work > patience || total - aim > hope * (before - total)) break;
    before = total;
  }
  board_.work += placer_.take_work();
}

void Descent::settle_with(Index point, Index slot, double aim) {
  board_.move(point, slot);
  chains_.held = point;
  settle(aim);
}

void Descent::evict(Index slot) {
  board_.close(slot);
  queue_.clear();
  for (const Index i : board_.slot(slot).members) queue_.emplace_back(-board_.task().loads[i], i);
  std::ranges::sort(queue_);
  for (const auto& [load, i] : queue_) chains_.improve(i);
}

/// The members go in the order of what each unit of relief costs.
void Descent::relieve(Index slot) {
  const Board::Slot& full = board_.slot(slot);
  const double excess = full.load - full.center.lot.capacity;
  queue_.clear();
  for (const Index i : full.members) {
    if (const double relief = std::min(board_.task().loads[i], excess); relief > 0)
      queue_.emplace_back((board_.rival_cost(i) - board_.cost(i)) / relief, i);
  }
  std::ranges::make_heap(queue_, std::greater{});
  board_.work += 8 * static_cast<double>(queue_.size());
  for (int failures = 0;
       !queue_.empty() && full.load > full.center.lot.capacity && full.fine > 0 && failures < 8;) {
    std::ranges::pop_heap(queue_, std::greater{});
    const Index i = queue_.back().second;
    queue_.pop_back();
    if (board_.slot_of(i) == slot && !chains_.improve(i)) ++failures;
  }
}

/// The points may come from afar. Chains put that right afterwards.
void Descent::fill(Index slot) {
  const Task& task = board_.task();
  const Board::Slot& lacking = board_.slot(slot);
  while (lacking.fine > 0 && lacking.load < task.rules->min_load) {
    const double lack = task.rules->min_load - lacking.load;
    Index best = none;
    double least = HUGE_VAL;
    for (Index i = 0; i < task.size(); ++i) {
      const double load = task.loads[i];
      const double change = board_.cost(i, slot) - board_.cost(i);
      if (load == 0 || change >= least * std::min(load, lack) || board_.slot_of(i) == slot ||
          i == chains_.held)
        continue;
      const double fined = change + std::max(board_.fine_change(board_.slot_of(i), -load), 0.0);
      const double rate = fined / std::min(load, lack);
      if (rate >= least || fined + board_.fine_change(slot, load) >= -1e-11 * lacking.fine) continue;
      least = rate;
      best = i;
    }
    board_.work += 3 * static_cast<double>(task.size());
    if (best == none) return;
    board_.move(best, slot);
  }
}

void Descent::reseat(Mask stirred) {
  const Task& task = board_.task();
  queue_.clear();
  for (Index i = 0; i < task.size(); ++i) {
    const double change = board_.rival_cost(i) - board_.cost(i);
    if (change < 0 && (stirred & (bit(board_.slot_of(i)) | bit(board_.rival(i)))) != 0)
      queue_.emplace_back(change / (task.loads[i] + 1e-100), i);
  }
  // Room is best given to those that gain most from it.
  if (task.rules->limits_loads) std::ranges::sort(queue_);
  board_.work += 0.8 * static_cast<double>(task.size()) + 15 * static_cast<double>(queue_.size());
  for (const auto& [rate, i] : queue_) {
    if (board_.work > patience) break;
    if (board_.rival_cost(i) < board_.cost(i)) chains_.improve(i);
  }
}

void Descent::replace_centers() {
  for_each_slot(std::exchange(board_.reshaped, 0) & board_.open_slots(), [&](Index s) {
    Center center = board_.slot(s).center;
    if (placer_.improve(center, board_.slot(s).members, board_.taken(), tolerance)) board_.place(s, center);
  });
}

}  // namespace weber::plan
