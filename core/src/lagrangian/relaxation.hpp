// The Lagrangian relaxation of "each point is served once" (Cornuéjols, Fisher and Nemhauser, 1977; with
// capacities, Klincewicz and Luss, 1986). Each point gets a price, and each facility then solves a knapsack
// problem over the points that it gains from. docs/proofs.md gives the mathematics.
#pragma once

#include "base/budget.hpp"
#include "lagrangian/selection.hpp"

namespace weber::location {

/// Writes each point's cost at a facility, rounded down, or infinity for a pair that is not allowed. `covers`
/// gets whether each pair counts towards a minimum coverage.
void lower_costs(const Instance& instance, Index facility, AlignedVector& out,
                 std::vector<bool>* covers = nullptr);

/// The prices of the points come first, and then that of any minimum coverage. The multipliers of the count
/// constraints follow these.
[[nodiscard]] inline std::size_t price_count(const Instance& instance) {
  return instance.size() + (instance.has_min_coverage() ? 1 : 0);
}

/// The bound that prices give at one node, for any prices up to `max_prices`. The instance's limits must be
/// loosened beyond all rounding.
class Relaxation {
 public:
  Relaxation(const Instance& instance, const Restrictions& restrictions,
             const std::vector<double>& max_prices, Budget& budget);

  /// False if the budget ran out first, or the lists of pairs would take too much memory.
  [[nodiscard]] bool is_ready() const { return ready_; }
  [[nodiscard]] double listing_work() const { return listing_work_; }
  /// The points that may gain from a facility, and their costs there.
  [[nodiscard]] std::pair<Indices, ConstSpan> listed(Index j) const {
    return {subproblems_[j].points, subproblems_[j].costs};
  }
  /// Infinity if the node has no solution. Only with `thorough` is each facility's knapsack solved, and not
  /// just those of the chosen ones.
  double evaluate(const std::vector<double>& prices, bool thorough = false);

  // About the last evaluation:
  [[nodiscard]] const std::vector<Index>& chosen() const { return selection_.chosen(); }
  [[nodiscard]] bool is_chosen(Index j) const { return subproblems_[j].is_chosen; }
  [[nodiscard]] const std::vector<Knapsack::Taken>& taken(Index j) const { return subproblems_[j].taken; }
  [[nodiscard]] const std::vector<double>& subgradient() const { return subgradient_; }
  /// Less the opening cost and the multipliers of the count constraints.
  [[nodiscard]] double gain(Index j) const { return gains_[j]; }
  /// The gain at which an undecided facility would be chosen.
  [[nodiscard]] double entry_gain() const { return selection_.entry_gain(); }
  /// The bound for the solutions that differ from the choice in this undecided facility. The evaluation must
  /// have been thorough.
  [[nodiscard]] double bound_if_flipped(Index j) const { return subproblems_[j].bound_if_flipped; }

 private:
  /// Of one facility.
  struct Subproblem {
    std::vector<Index> points;  ///< Those that may matter to it.
    std::vector<double> costs;
    std::vector<std::pair<Index, double>> forced;  ///< Those that it must serve, with their costs.
    std::vector<double> plain_costs;  ///< Under a minimum coverage, whose price `costs` then includes.
    std::vector<bool> covers;         ///< Likewise, for each of the instance's points.
    double forced_load = 0;
    double filler = -HUGE_VAL;  ///< No other point gains more for each unit of its load.
    double capacity_price = 0;  ///< Of its last knapsack. Any such price gives a bound on the next.
    double multipliers = 0;
    double bound_if_flipped = 0;
    bool is_solved = false;
    bool is_chosen = false;
    std::vector<Knapsack::Taken> taken;
  };

  void list_pairs(Index j, const std::vector<double>& max_prices, AlignedVector& costs);
  void list_fillers(Index j, const std::vector<double>& max_prices, const AlignedVector& costs);
  [[nodiscard]] double uncovered(Index j, Index i) const {
    return instance_.has_min_coverage() && !subproblems_[j].covers[i] ? instance_.coverage.shares[i] : 0;
  }
  [[nodiscard]] bool can_cover_enough() const;
  /// Over the points that the facility must serve.
  [[nodiscard]] double forced_gain(Index j, const std::vector<double>& prices) const;
  void bound_gain(Index j, const std::vector<double>& prices);
  void solve_knapsack(Index j, const std::vector<double>& prices);

  const Instance& instance_;
  const Restrictions& restrictions_;
  Budget& budget_;
  std::vector<Subproblem> subproblems_;
  std::vector<Index> not_closed_;
  double pairs_ = 0;
  double listing_work_ = 0;
  bool ready_ = false;
  bool has_no_solution_ = false;
  Knapsack knapsack_;
  double work_ = 0;

  std::vector<double> gains_;
  SiteSelection selection_{instance_, restrictions_.statuses, gains_};
  std::vector<double> subgradient_;
};

}  // namespace weber::location
