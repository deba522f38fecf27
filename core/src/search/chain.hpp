#pragma once

#include "search/budget.hpp"
#include "search/graft.hpp"
#include "search/moves.hpp"

namespace weber {

/// Temperatures, as shares of the mean cost of a cluster.
struct Cooling {
  double first;
  double last;

  [[nodiscard]] double at(double fraction) const { return first * std::pow(last / first, fraction); }
};

/// For a start from scratch, and for a solution that is good already.
inline constexpr Cooling from_hot{0.02, 0.002};
inline constexpr Cooling from_warm{0.003, 0.001};

/// One thread's walk from local optimum to local optimum, which remembers the best of them.
class Chain {
 public:
  /// The cost of a district is no cost of the problem, and is kept out of the progress reports.
  enum class Scope { whole, district };

  Chain(const Instance& instance, std::uint64_t seed, Budget& budget, Scope scope = Scope::whole);

  void start_at(const Rows& centers);
  void start_at_random();
  /// Simulated annealing over the moves, for this much work.
  void anneal(double work, Cooling cooling);
  /// Keeps each graft from the donor that lowers the cost, for at most this much work.
  void learn_from(const Rows& donor, double work);

  /// The best solution so far, settled to a tolerance at which equal optima have equal costs.
  Candidate finish();
  /// Where the walk stands, which may be above the best.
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
  Graft graft_;
  Candidate best_;
  double reported_work_ = 0;
  bool stopped_ = false;
};

}  // namespace weber
