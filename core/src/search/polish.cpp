#include "search/polish.hpp"

#include <algorithm>

#include "search/moves.hpp"

namespace weber {
namespace {

/// This much is done even when the time is up: it takes too little to notice, and makes a small answer exact.
constexpr double grace_work = 1e6;
/// Exact solves take tens of passes a round, which only problems up to this work per pass get.
constexpr double exact_pass_work = 1e5;

}  // namespace

Candidate polish(const Instance& instance, const Rows& centers, double work, Generator& generator,
                 Budget& budget) {
  const double pass = work_of_pass(instance.space, instance.points.size());
  const bool small = pass / instance.space.metric().effort() < exact_pass_work;
  Partition partition(instance, small ? 1 : budget.threads());
  Moves moves(partition, generator);
  partition.reset(centers);

  double reported = 0;
  const auto give_up = [&](double cost, double /*saved*/) {
    const bool late = budget.check_in(partition.work() - std::exchange(reported, partition.work()), cost);
    return partition.work() > work || (late && partition.work() > grace_work);
  };
  // A cluster holds about 1 / k of the cost, so this share of it is 1e-8 of the whole.
  const double tolerance = std::min(1e-8 * static_cast<double>(instance.k()), 1e-6);
  bool settled = partition.settle(tolerance, give_up);
  for (int round = 0; round < 10 && settled && partition.cost() > 0 && moves.revive_empty(); ++round) {
    settled = partition.settle(tolerance, give_up);
  }
  if (settled && small) {
    partition.unsettle();
    partition.settle(CenterSolver::exact, give_up);
  }
  return {partition.centers(), partition.cost()};
}

}  // namespace weber
