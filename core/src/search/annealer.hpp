#pragma once

#include "base/budget.hpp"
#include "search/crossover.hpp"
#include "search/moves.hpp"
#include "search/parameters.hpp"

namespace weber {

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) from local optimum to local optimum, on one
/// thread. It remembers the best of them.
class Annealer {
 public:
  /// The cost of a district is no cost of the problem, and is kept out of the progress reports.
  enum class Scope { whole, district };

  Annealer(const SearchInstance& instance, std::uint64_t seed, Budget& budget, Scope scope = Scope::whole);

  void start_at(const Rows& centers);
  void start_at_random();
  /// For this much work.
  void anneal(double work, Cooling cooling);
  /// Keeps each crossover from the donor that lowers the cost, for at most this much work.
  void learn_from(const Rows& donor, double work);

  /// The best solution so far, settled to a tolerance at which equal optima have equal costs.
  Candidate finish();
  /// The current solution, which may be above the best.
  Rows finish_here();
  [[nodiscard]] double work() const { return partition_.work(); }

 private:
  /// Settles the change that was begun, and keeps it if the cost ends below `limit`.
  bool keep_below(double limit);
  void settle(double tolerance);
  bool must_stop();
  void check_in();

  Budget& budget_;
  Scope scope_;
  Generator generator_;
  Partition partition_;
  Moves moves_;
  Crossover crossover_;
  Candidate best_;
  double reported_work_ = 0;
  bool stopped_ = false;
};

}  // namespace weber
