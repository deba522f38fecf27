#include "plan/board.hpp"

#include "search/instance.hpp"

namespace weber::plan {

Board::Board(const Task& task, const Plan& plan, Fines& fines)
    : task_(task),
      fines_(fines),
      taken_(task.sites.size()),
      strictness_(max_slots, 1),
      now_{std::vector<double>(task.size()),
           std::vector<double>(task.size(), HUGE_VAL),
           {plan.labels.begin(), plan.labels.end()},
           std::vector<std::uint8_t>(task.size())},
      slots_(max_slots),
      columns_(max_slots),
      kept_slots_(max_slots),
      kept_columns_(max_slots) {
  for (Index i = 0; i < task.size(); ++i) {
    slots_[plan.labels[i]].members.push_back(i);
    slots_[plan.labels[i]].load += task.loads[i];
  }
  for (Index s = 0; s < plan.centers.size(); ++s) place(s, plan.centers[s]);
  reshaped = now_.open;
  keep();
}

double Board::total() const {
  const double* costs = now_.costs.data();
  double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(8)
  for (std::size_t i = 0; i < task_.size(); ++i) sum += costs[i];
  for_each_slot(now_.open, [&](Index s) { sum += slots_[s].center.lot.opening + slots_[s].fine; });
  return sum;
}

bool Board::is_feasible() const {
  bool fits = true;
  for_each_slot(now_.open, [&](Index s) { fits = fits && slots_[s].fine == 0; });
  return fits && reaches_all();
}

bool Board::reaches_all() const {
  return task_.reaches.empty() || now_.costs.empty() || std::ranges::max(now_.costs) < fines_.least();
}

Plan Board::plan() const {
  Plan plan{{}, std::vector<Index>(task_.size())};
  for_each_slot(now_.open, [&](Index s) {
    for (const Index i : slots_[s].members) plan.labels[i] = plan.centers.size();
    plan.centers.push_back(slots_[s].center);
  });
  return plan;
}

void Board::touch(Index s) {
  stirred |= bit(s);
  if ((touched_ & bit(s)) != 0) return;
  touched_ |= bit(s);
  kept_slots_[s] = slots_[s];
  work += 30;
}

void Board::set_load(Index s, double load) {
  Slot& slot = slots_[s];
  slot.load = slot.members.empty() ? 0 : load;
  slot.fine = strictness_[s] * fines_.of_load(slot.center.lot, slot.load);
}

void Board::move(Index i, Index to) {
  const Index from = now_.slots[i];
  touch(from);
  touch(to);
  reshaped |= bit(from) | bit(to);
  std::vector<Index>& left = slots_[from].members;
  *std::ranges::find(left, i) = left.back();
  left.pop_back();
  slots_[to].members.push_back(i);
  set_load(from, slots_[from].load - task_.loads[i]);
  set_load(to, slots_[to].load + task_.loads[i]);
  if (now_.costs[i] < now_.rival_costs[i]) set_rival(i, from, now_.costs[i]);
  now_.slots[i] = to;
  now_.costs[i] = columns_[to][i];
  work += 25 + 0.2 * static_cast<double>(left.size());
}

void Board::place(Index s, const Center& center) {
  touch(s);
  Slot& slot = slots_[s];
  if ((now_.open & bit(s)) != 0 && slot.center.site != none) taken_[slot.center.site] = false;
  if (center.site != none) taken_[center.site] = true;
  now_.open |= bit(s);
  slot.center = center;
  set_load(s, slot.load);
  if ((placed_ & bit(s)) == 0) std::swap(columns_[s], kept_columns_[s]);
  placed_ |= bit(s);

  const std::size_t size = task_.size();
  columns_[s].resize(task_.points.padded_size());
  double* column = columns_[s].data();
  task_.metric().distances(task_.points, view(center.position), column);
  if (task_.reaches.empty()) {
    const double* weights = task_.weights.data();
    for (std::size_t i = 0; i < size; ++i) column[i] *= weights[i];
  } else {
    for (Index i = 0; i < size; ++i) column[i] = fines_.cost(i, column[i]);
    work += static_cast<double>(size);
  }
  const double* rival_costs = now_.rival_costs.data();
  for (Index i = 0; i < size; ++i) {
    if (column[i] < rival_costs[i] && now_.slots[i] != s) set_rival(i, s, column[i]);
  }
  for (const Index i : slot.members) now_.costs[i] = column[i];
  work += work_of_distances(task_.rules->space, size, 4) + 0.7 * static_cast<double>(size);
}

void Board::close(Index s) {
  touch(s);
  now_.open &= ~bit(s);
  if (slots_[s].center.site != none) taken_[slots_[s].center.site] = false;
}

void Board::set_strictness(Index s, double strictness) {
  strictness_[s] = std::clamp(strictness, 1e-3, 1e9);
  set_load(s, slots_[s].load);
}

void Board::reweigh(double of_amiss, double of_others) {
  for_each_slot(now_.open, [&](Index s) {
    set_strictness(s, strictness_[s] * (slots_[s].fine > 0 ? of_amiss : of_others));
  });
}

void Board::tighten() {
  for_each_slot(now_.open,
                [&](Index s) { set_strictness(s, strictness_[s] + (slots_[s].fine > 0 ? 1 : 0)); });
  for (Index i = 0; i < task_.size(); ++i) {
    if (!is_out_of_reach(i)) continue;
    const double factor = fines_.tighten(i);
    for_each_slot(now_.open,
                  [&](Index s) { columns_[s][i] *= columns_[s][i] >= fines_.least() ? factor : 1; });
    now_.costs[i] = kept_.costs[i] = columns_[now_.slots[i]][i];
  }
  work += static_cast<double>(task_.size());
}

void Board::keep() {
  kept_ = now_;
  touched_ = placed_ = 0;
  work += 40 + 0.4 * static_cast<double>(task_.size());
}

void Board::mark_sites(bool is_taken) {
  for_each_slot(touched_ & now_.open, [&](Index s) {
    if (slots_[s].center.site != none) taken_[slots_[s].center.site] = is_taken;
  });
}

void Board::undo() {
  mark_sites(false);
  now_ = kept_;
  for_each_slot(touched_, [&](Index s) { std::swap(slots_[s], kept_slots_[s]); });
  for_each_slot(placed_, [&](Index s) { std::swap(columns_[s], kept_columns_[s]); });
  mark_sites(true);
  touched_ = placed_ = stirred = reshaped = 0;
  work += 100 + 0.4 * static_cast<double>(task_.size());
}

}  // namespace weber::plan
