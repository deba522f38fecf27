#include "local_search/annealing.hpp"

#include "local_search/parameters.hpp"
#include "local_search/perturbation.hpp"

namespace weber::location {
namespace {

bool goes_on(SolutionState& state, Budget& budget) {
  return !budget.charge(std::exchange(state.work, 0)).is_over();
}

/// The breakout method (Morris, 1993): no move may do harm, but the penalties rise on what stays violated.
bool break_out(Perturbation& moves, bool may_resize, std::size_t most_moves, Budget& budget) {
  SolutionState& state = moves.state;
  state.commit();
  for (std::size_t move = 1; move <= most_moves && !state.is_feasible() && goes_on(state, budget); ++move) {
    const double before = state.total();
    moves.repair(before, may_resize);
    state.total() <= before || state.is_feasible() ? state.commit() : state.undo();
    if (move % 2 == 0) state.raise_penalties();
  }
  return state.is_feasible();
}

/// Returns whether the solution is feasible now. Its violation never grows.
bool make_feasible(const Instance& instance, Solution& solution, Generator& generator, Budget& budget) {
  if (!instance.has_limits() || score_of(instance, solution).is_feasible()) return true;
  Perturbation moves(instance, solution, generator);
  moves.descent.work_limit = budget.remaining() / 2 + 1e6;
  moves.descent.run();
  Solution first = moves.state.solution();
  const bool is_feasible = break_out(moves, instance.least < instance.most, SIZE_MAX, budget);
  Solution last = moves.state.solution();
  for (Solution* other : {&first, &last}) {
    if (is_feasible || score_of(instance, *other).violation <= score_of(instance, solution).violation)
      solution = std::move(*other);
  }
  return is_feasible;
}

/// A move changes the cost of a cluster by about the square root of its size in points.
double typical_change(const SolutionState& state) {
  const Instance& instance = state.instance();
  double cost = 0;
  for (Index i = 0; i < instance.size(); ++i) cost += state.cost(i);
  if (instance.least < instance.most) cost = std::max(cost, state.total() / 2);
  return cost / std::sqrt(static_cast<double>(state.count() * instance.size()));
}

/// Unequal loads with little room to spare. Ejection chains alone then seldom lead to another solution.
bool is_tightly_packed(const Instance& instance, const Solution& solution) {
  const auto [least, most] = std::ranges::minmax(instance.loads);
  if (!instance.limits_loads || least == most) return false;
  const double load = sum_of(instance.loads);
  double capacity = 0;
  double min_load = 0;
  for (const Center& center : solution.centers) {
    capacity += center.terms.capacity;
    min_load += center.terms.min_load;
  }
  const double room =
      std::min(capacity - load, load - min_load) / static_cast<double>(solution.centers.size());
  return room + instance.load_tolerance < tuning::tight_packing * dot(instance.loads, instance.loads) / load;
}

/// Begins and ends at a feasible solution.
class Annealing {
 public:
  Annealing(const Instance& instance, Solution& solution, Schedule schedule, Generator& generator,
            Budget& budget)
      : instance_(instance),
        solution_(solution),
        schedule_(schedule),
        generator_(generator),
        budget_(budget),
        moves_(instance, solution, generator),
        state_(moves_.state),
        may_overload_(schedule.may_overload && is_tightly_packed(instance, solution)) {
    moves_.descent.work_limit = budget.spent() + budget.remaining() + 1e6;
    moves_.descent.run();
    state_.is_feasible() ? state_.commit() : state_.undo();
    total_ = best_ = state_.total();
    unit_ = typical_change(state_);
    if (may_overload_) {
      moves_.penalties.soften(tuning::first_load_price * (total_ + 1e-9 * moves_.penalties.least()) /
                              static_cast<double>(instance.size()));
      for (Index s = 0; s < solution.centers.size(); ++s)
        state_.set_penalty_weight(s, solution.centers[s].penalty_weight);
    }
    record();
  }

  void run() {
    const double ratio = schedule_.last_temperature / schedule_.first_temperature;
    for (std::size_t move = 1; goes_on(state_, budget_); ++move) {
      const bool is_kept = try_move(schedule_.first_temperature * std::pow(ratio, budget_.fraction()));
      const bool feasible = !may_overload_ || state_.is_feasible();
      if (may_overload_ && move % 4 == 0) adapt_penalties(feasible);
      const double before = std::exchange(total_, is_kept || !feasible ? state_.total() : total_);
      if (feasible && total_ != before && (ratio < 1 ? total_ < best_ : may_overload_)) record();
    }
    if (ratio >= 1 && state_.is_feasible()) record();
    // Penalties that left the search infeasible must be higher the next time.
    for (Center& center : solution_.centers) center.penalty_weight *= state_.is_feasible() ? 1 : 2;
  }

 private:
  bool try_move(double temperature) {
    moves_.descent.tolerance = std::clamp(temperature / 100, 1e-7, 1e-3);
    const double target = total_ - unit_ * temperature * std::log(1 - generator_.uniform());
    if (may_overload_ && !state_.is_feasible() && generator_.flip()) {
      moves_.repair(target, false);
    } else {
      moves_.perturb(target, instance_.least < instance_.most && !instance_.wants_fewest);
    }
    // Two solutions that cover all points may be several moves apart, with none between them that does.
    const bool detour = instance_.limits_distances() && generator_.chance(tuning::detour);
    for (int step = 0; detour && step < tuning::repairs_in_detour && !state_.covers_all(); ++step)
      moves_.repair(HUGE_VAL, false);
    const bool is_kept =
        state_.total() <= target && (may_overload_ ? state_.covers_all() : state_.is_feasible());
    is_kept ? state_.commit() : state_.undo();
    return is_kept;
  }

  /// Strategic oscillation (Glover, 1977) keeps the search near the border of the feasible solutions.
  void adapt_penalties(bool is_feasible) {
    for_each_slot(state_.open_slots(), [&](Index s) {
      const double factor = state_.slot(s).penalty > 0 ? tuning::penalty_growth
                            : is_feasible              ? tuning::penalty_decay
                                                       : 1;
      state_.set_penalty_weight(s, state_.penalty_weight(s) * factor);
    });
  }

  void record() {
    best_ = total_;
    solution_ = state_.solution();
    auto center = solution_.centers.begin();
    for_each_slot(state_.open_slots(),
                  [&](Index s) { (center++)->penalty_weight = state_.penalty_weight(s); });
    state_.work += 300 + 2 * static_cast<double>(instance_.size());
  }

  const Instance& instance_;
  Solution& solution_;
  Schedule schedule_;
  Generator& generator_;
  Budget& budget_;
  Perturbation moves_;
  SolutionState& state_;
  bool may_overload_;
  double unit_;  ///< Of the temperature.
  double total_;
  double best_;
};

}  // namespace

void anneal(const Instance& instance, Solution& solution, Schedule schedule, Generator& generator,
            Budget& budget) {
  if (make_feasible(instance, solution, generator, budget))
    Annealing(instance, solution, schedule, generator, budget).run();
}

void close_centers(const Instance& instance, Solution& solution, Generator& generator, Budget& budget) {
  if (!make_feasible(instance, solution, generator, budget)) return;
  // The first tries are short, since most centers that can go at all go easily.
  for (std::size_t most_moves = 20;; most_moves += most_moves / 2) {
    Perturbation moves(instance, solution, generator);
    moves.descent.tolerance = 1e-3;
    while (moves.close_one()) {
      moves.descent.run();
      if (!break_out(moves, false, most_moves, budget)) break;
      solution = moves.state.solution();
      if (!goes_on(moves.state, budget)) return;
    }
    if (!goes_on(moves.state, budget) || moves.state.is_feasible()) return;
  }
}

}  // namespace weber::location
