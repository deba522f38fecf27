#include "local_search/solution_state.hpp"

namespace weber::location {

SolutionState::SolutionState(const Instance& instance, const Solution& solution, Penalties& penalties)
    : instance_(instance),
      penalties_(penalties),
      is_open_(instance.facilities.size()),
      penalty_weights_(max_slots, 1),
      now_{std::vector<double>(instance.size()),
           std::vector<double>(instance.size(), HUGE_VAL),
           {solution.labels.begin(), solution.labels.end()},
           std::vector<std::uint8_t>(instance.size())},
      slots_(max_slots),
      columns_(max_slots),
      saved_slots_(max_slots),
      saved_columns_(max_slots) {
  for (Index i = 0; i < instance.size(); ++i) {
    slots_[solution.labels[i]].members.push_back(i);
    slots_[solution.labels[i]].load += instance.loads[i];
  }
  for (Index s = 0; s < solution.centers.size(); ++s) place(s, solution.centers[s]);
  changed_members = now_.open;
  commit();
}

double SolutionState::total() const {
  const double* costs = now_.costs.data();
  double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(8)
  for (std::size_t i = 0; i < instance_.size(); ++i) sum += costs[i];
  for_each_slot(now_.open, [&](Index s) { sum += slots_[s].center.terms.opening_cost + slots_[s].penalty; });
  return sum;
}

bool SolutionState::is_feasible() const {
  bool fits = true;
  for_each_slot(now_.open, [&](Index s) { fits = fits && slots_[s].penalty == 0; });
  return fits && covers_all();
}

bool SolutionState::covers_all() const {
  return !instance_.limits_distances() || std::ranges::max(now_.costs) < penalties_.least();
}

Solution SolutionState::solution() const {
  Solution solution{{}, std::vector<Index>(instance_.size())};
  for_each_slot(now_.open, [&](Index s) {
    for (const Index i : slots_[s].members) solution.labels[i] = solution.centers.size();
    solution.centers.push_back(slots_[s].center);
  });
  return solution;
}

void SolutionState::save(Index s) {
  changed |= bit(s);
  if ((saved_ & bit(s)) != 0) return;
  saved_ |= bit(s);
  saved_slots_[s] = slots_[s];
  work += 30;
}

void SolutionState::set_load(Index s, double load) {
  Slot& slot = slots_[s];
  slot.load = slot.members.empty() ? 0 : load;
  slot.penalty = penalty_weights_[s] * penalties_.of_load(slot.center.terms, slot.load);
}

void SolutionState::mark_open(Mask slots, bool is_open) {
  for_each_slot(slots & now_.open, [&](Index s) {
    if (!slots_[s].center.is_free()) is_open_[slots_[s].center.facility] = is_open;
  });
}

void SolutionState::move(Index i, Index to) {
  const Index from = now_.slots[i];
  save(from);
  save(to);
  changed_members |= bit(from) | bit(to);
  std::vector<Index>& left = slots_[from].members;
  *std::ranges::find(left, i) = left.back();
  left.pop_back();
  slots_[to].members.push_back(i);
  set_load(from, slots_[from].load - instance_.loads[i]);
  set_load(to, slots_[to].load + instance_.loads[i]);
  if (now_.costs[i] < now_.second_costs[i]) set_second(i, from, now_.costs[i]);
  now_.slots[i] = to;
  now_.costs[i] = columns_[to][i];
  work += 25 + 0.2 * static_cast<double>(left.size());
}

void SolutionState::place(Index s, const Center& center) {
  close(s);
  now_.open |= bit(s);
  slots_[s].center = center;
  mark_open(bit(s), true);
  set_load(s, slots_[s].load);
  if ((placed_ & bit(s)) == 0) std::swap(columns_[s], saved_columns_[s]);
  placed_ |= bit(s);

  const std::size_t size = instance_.size();
  instance_.distances->from_points(center, columns_[s]);
  double* column = columns_[s].data();
  const Facility terms = center.terms;
  if (instance_.limits_distances() || !instance_.nearest_is_cheapest || instance_.has_min_coverage()) {
    for (Index i = 0; i < size; ++i) column[i] = penalties_.cost(i, terms, column[i]);
    work += static_cast<double>(size);
  } else {
    for (std::size_t i = 0; i < size; ++i)
      column[i] = instance_.cost(i, {.unit_cost = terms.unit_cost}, column[i]);
  }
  const double* second_costs = now_.second_costs.data();
  for (Index i = 0; i < size; ++i) {
    if (column[i] < second_costs[i] && now_.slots[i] != s) set_second(i, s, column[i]);
  }
  for (const Index i : slots_[s].members) now_.costs[i] = column[i];
  work += instance_.distances->work(size, 4) + 0.7 * static_cast<double>(size);
}

void SolutionState::close(Index s) {
  save(s);
  mark_open(bit(s), false);
  now_.open &= ~bit(s);
}

void SolutionState::set_penalty_weight(Index s, double weight) {
  penalty_weights_[s] = std::clamp(weight, 1e-3, 1e9);
  set_load(s, slots_[s].load);
}

void SolutionState::raise_penalties() {
  for_each_slot(now_.open, [&](Index s) {
    set_penalty_weight(s, penalty_weights_[s] + (slots_[s].penalty > 0 ? 1 : 0));
  });
  for (Index i = 0; i < instance_.size(); ++i) {
    if (!is_too_far(i)) continue;
    const double factor = penalties_.raise_weight(i);
    for_each_slot(now_.open,
                  [&](Index s) { columns_[s][i] *= columns_[s][i] >= penalties_.least() ? factor : 1; });
    now_.costs[i] = committed_.costs[i] = columns_[now_.slots[i]][i];
  }
  work += static_cast<double>(instance_.size());
}

void SolutionState::commit() {
  committed_ = now_;
  saved_ = placed_ = 0;
  work += 40 + 0.4 * static_cast<double>(instance_.size());
}

void SolutionState::undo() {
  mark_open(saved_, false);
  now_ = committed_;
  for_each_slot(saved_, [&](Index s) { std::swap(slots_[s], saved_slots_[s]); });
  for_each_slot(placed_, [&](Index s) { std::swap(columns_[s], saved_columns_[s]); });
  mark_open(saved_, true);
  saved_ = placed_ = changed = changed_members = 0;
  work += 100 + 0.4 * static_cast<double>(instance_.size());
}

}  // namespace weber::location
