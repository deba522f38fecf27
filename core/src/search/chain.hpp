#pragma once

#include "search/graft.hpp"
#include "search/moves.hpp"
#include "stopwatch.hpp"

namespace weber {

/// One thread's walk from local optimum to local optimum, which remembers the best of them.
class Chain {
 public:
  /// Temperatures, as shares of the mean cost of a cluster.
  struct Cooling {
    double first;
    double last;
  };

  Chain(const Instance& instance, std::uint64_t seed, const Stopwatch& stopwatch);

  void start_at(const Rows& centers);
  void start_at_random();
  /// Simulated annealing over the moves, for this much work.
  void anneal(double work, Cooling cooling);
  /// Keeps each graft from the donor that lowers the cost, for at most this much work.
  void learn_from(const Rows& donor, double work);

  /// The best solution so far, settled to a tolerance at which equal optima have equal costs.
  Candidate finish();
  [[nodiscard]] double work() const { return partition_.work(); }

 private:
  /// Settles the change that was begun, and keeps it if the cost ends below `limit`.
  bool keep_below(double limit);
  void settle_fully(double tolerance);
  void return_to_best();
  bool out_of_time();

  const Stopwatch& stopwatch_;
  Generator generator_;
  Partition partition_;
  Moves moves_;
  Graft graft_;
  Candidate best_;
  double next_look_at_clock_ = 0;
  bool out_of_time_ = false;
};

}  // namespace weber
