#include "local_search/swap_search.hpp"

#include <deque>

#include "base/parallel.hpp"
#include "local_search/crossover.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/parameters.hpp"

namespace weber::location {
namespace {

/// Calls visit(facility) for the candidates in turn, over and over, until it returns false. The budget hears
/// of the work in lumps, and `goes_on` is asked after each.
template <class Visit, class GoesOn>
void cycle_through(Indices candidates, Interchange& state, Budget& budget, const Visit& visit,
                   const GoesOn& goes_on) {
  constexpr double lump = 2e4;
  for (std::size_t next = 0; visit(candidates[next]); next = next + 1 < candidates.size() ? next + 1 : 0) {
    if (state.work < lump) continue;
    budget.charge(std::exchange(state.work, 0));
    if (!goes_on()) break;
  }
  budget.charge(std::exchange(state.work, 0));
}

/// Takes each move that gains, until no candidate has one.
void descend_by_swaps(Interchange& state, Indices candidates, Budget& budget) {
  const double least_gain = 1e-9 * state.typical_saving() + 1e-15 * state.total();
  std::size_t failures = 0;
  // The rounding of the losses could let moves of no gain go round for ever.
  std::size_t tries_left = 100 * candidates.size();
  const auto visit = [&](Index facility) {
    const Interchange::Move move = state.best_move(facility);
    failures = move.change < -least_gain ? 0 : failures + 1;
    if (failures == 0) state.apply(move);
    return failures < candidates.size() && --tries_left > 0;
  };
  cycle_through(candidates, state, budget, visit, [&] { return !budget.is_out_of_time(); });
}

/// Cools until the budget is spent.
void anneal_swaps(Interchange& state, Indices candidates, double first_temperature, Generator& generator,
                  Budget& budget) {
  const double unit = state.typical_saving();
  double temperature = first_temperature * unit;
  const auto visit = [&](Index facility) {
    const Interchange::Move move = state.best_move(facility);
    if (move.change < 0 ||
        (move.change < 16 * temperature && generator.chance(std::exp(-move.change / temperature))))
      state.apply(move);
    return true;
  };
  cycle_through(candidates, state, budget, visit, [&] {
    temperature = unit * first_temperature *
                  std::pow(tuning::last_swap_temperature / first_temperature, budget.fraction());
    return !budget.is_over();
  });
}

/// Solutions that reach all points may be several swaps apart, with none between them that does.
void force_swaps(Interchange& state, Indices sites) {
  for (const Index site : sites.first(std::min(sites.size(), tuning::forced_swaps))) {
    const Interchange::Move move = state.best_move(site);
    if (move.opens != none && move.change < HUGE_VAL) state.apply(move);
  }
}

/// Opens or closes one center, and holds that number. Such a move pays only once the others have made way.
void force_count(Interchange& state, Indices sites, Generator& generator) {
  const bool opens = generator.flip();
  const auto site = std::ranges::find_if(sites, [&](Index j) {
    return opens ? !state.is_open(j) : state.is_open(j) && state.best_move(j).change < HUGE_VAL;
  });
  if (site == sites.end() || (opens && state.open().size() == state.most)) return;
  state.apply({opens ? *site : none, opens ? none : *site});
  state.least = state.most = state.open().size();
}

std::vector<Index> all_sites_shuffled(const Instance& instance, Generator& generator) {
  std::vector<Index> all = indices_below(instance.facilities.size());
  generator.shuffle(all);
  return all;
}

/// The best parts of both, and a descent from there.
Interchange recombined(const Instance& instance, const CandidateLists& lists, const Interchange& one,
                       Indices other_sites, Indices candidates, Budget& budget) {
  const Interchange other(instance, lists, other_sites);
  const bool is_better = one.total() <= other.total();
  Interchange child(instance, lists,
                    partition_crossover(instance, lists, is_better ? one : other, is_better ? other : one));
  budget.charge(2 * other.work);
  descend_by_swaps(child, candidates, budget);
  return child;
}

class SwapSearch {
 public:
  SwapSearch(const Instance& instance, Solution& best, Generator& generator, Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        best_(best),
        best_score_(score_of(instance, best)),
        current_(best.facilities()) {}

  void run() {
    lists_.emplace(instance_, current_, budget_);
    run_round({}, 0, 0);
    for (double sweeps = tuning::first_sweeps; !budget_.is_over(); sweeps *= tuning::growth_of_rounds) {
      const double sweep =
          4 * static_cast<double>(lists_->pairs()) + 100 * static_cast<double>(instance_.facilities.size());
      const double wanted = replicas * sweep * std::min(sweeps, tuning::most_sweeps);
      const double left = (1 - tuning::concentration_share) * budget_.remaining();
      const double work = left < 1.5 * wanted ? left : wanted;
      run_round({}, tuning::first_swap_temperature, work);
      run_round(elite_sites(), tuning::concentration_temperature,
                work * tuning::concentration_share / (1 - tuning::concentration_share));
    }
  }

 private:
  static constexpr std::size_t replicas = 2;
  static constexpr std::size_t elite_size = 8;

  struct Outcome {
    std::vector<Index> open;
    double total;
    bool serves_all;
  };

  /// Each replica begins at the current solution. No candidates stand for all sites.
  void run_round(const std::vector<Index>& candidates, double temperature, double work) {
    std::array<std::uint64_t, replicas> seeds{};
    for (std::uint64_t& seed : seeds) seed = generator_.seed();
    std::array<Outcome, replicas> outcomes;
    parallel_for(replicas, budget_.threads(), [&](std::size_t replica, std::size_t /*thread*/) {
      Generator generator(seeds[replica]);
      Budget part = budget_.part(work / replicas, 1);
      Interchange state(instance_, *lists_, current_);
      const std::vector<Index> all = all_sites_shuffled(instance_, generator);
      if (work > 0 && replica > 0 && candidates.empty()) {
        if (instance_.limits_distances()) force_swaps(state, all);
        if (instance_.least < instance_.most) force_count(state, all, generator);
      }
      if (work > 0) anneal_swaps(state, candidates.empty() ? all : candidates, temperature, generator, part);
      std::tie(state.least, state.most) = std::tie(instance_.least, instance_.most);
      if (!candidates.empty()) descend_by_swaps(state, candidates, part);
      descend_by_swaps(state, all, part);
      outcomes[replica] = {state.open(), state.total(), state.serves_all()};
    });
    for (const Outcome& outcome : outcomes) elite_.push_back(outcome.open);
    while (elite_.size() > elite_size) elite_.pop_front();
    Outcome best = std::ranges::min(outcomes, {}, &Outcome::total);
    if (work > 0 && current_.size() >= tuning::fewest_to_recombine) {
      const std::vector<Index> sites = elite_sites();
      elite_.push_front(current_);
      for (const std::vector<Index>& open : elite_) {
        if (budget_.is_out_of_time()) break;
        const Interchange child =
            recombined(instance_, *lists_, {instance_, *lists_, best.open}, open, sites, budget_);
        best = {child.open(), child.total(), child.serves_all()};
      }
      elite_.pop_front();
    }
    take(best);
  }

  void take(const Outcome& outcome) {
    if (outcome.total >= current_total_) return;
    std::tie(current_, current_total_) = std::tie(outcome.open, outcome.total);
    Solution solution = solution_at(instance_, current_, budget_);
    if (const Score score = score_of(instance_, solution); score < best_score_)
      std::tie(best_, best_score_) = std::pair{std::move(solution), score};
    budget_.charge(30 * static_cast<double>(instance_.size()), best_score_.reported());
    // The solution has left the range of the lists, unless they hold all that can serve its points.
    if (outcome.serves_all || budget_.is_over() || (!best_score_.is_feasible() && relisted_++ > 2)) return;
    lists_.reset();
    lists_.emplace(instance_, current_, budget_);
    current_total_ = HUGE_VAL;
  }

  std::vector<Index> elite_sites() {
    std::vector<Index> sites = current_;
    for (const std::vector<Index>& open : elite_) sites.insert(sites.end(), open.begin(), open.end());
    std::ranges::sort(sites);
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
    generator_.shuffle(sites);
    return sites;
  }

  const Instance& instance_;
  Generator& generator_;
  Budget& budget_;
  Solution& best_;
  Score best_score_;
  std::optional<CandidateLists> lists_;
  std::size_t relisted_ = 0;
  std::vector<Index> current_;  ///< The best by the lists.
  double current_total_ = HUGE_VAL;
  std::deque<std::vector<Index>> elite_;
};

}  // namespace

Solution solution_at(const Instance& instance, Indices open, Budget& budget) {
  Solution solution{instance.centers_at(open)};
  solution.labels = cheapest_labels(instance, solution, budget);
  return solution;
}

std::vector<Index> improve_by_swaps(const Instance& instance, const CandidateLists& lists, Indices open,
                                    Indices best, Indices candidates, Generator& generator, Budget& budget) {
  Interchange state(instance, lists, open);
  const std::vector<Index> all = all_sites_shuffled(instance, generator);
  descend_by_swaps(state, candidates, budget);
  Interchange child = recombined(instance, lists, state, best, all, budget);
  if (budget.is_over()) return child.open();
  anneal_swaps(state, candidates, tuning::rounding_temperature, generator, budget);
  descend_by_swaps(state, candidates, budget);
  return recombined(instance, lists, state, child.open(), candidates, budget).open();
}

void search_by_swaps(const Instance& instance, Solution& solution, Generator& generator, Budget& budget) {
  SwapSearch(instance, solution, generator, budget).run();
}

}  // namespace weber::location
