#include "search/polish.hpp"

#include <algorithm>

#include "base/sphere.hpp"
#include "search/coreset.hpp"
#include "search/moves.hpp"

namespace weber {
namespace {

/// This much is done even when the time is up: it takes too little to notice, and makes a small answer exact.
constexpr double grace_work = 1e6;
/// Exact solves take tens of passes a round, which only problems up to this work per pass get.
constexpr double exact_pass_work = 1e5;

/// The alternation drifts for hundreds of rounds when there are many points. Nesterov's momentum on the
/// centers shortens that several times over. It starts afresh whenever the cost rises.
void accelerate(Partition& partition, const Partition::GiveUp& give_up) {
  constexpr std::size_t window = 5;
  constexpr double least_gain = 5e-6;
  Rows last = partition.centers();
  Candidate best;
  std::vector<double> ahead(last.dimension());
  std::vector<double> costs;
  double descents = 0;
  partition.settle(1e-9, [&](double cost, double saved) {
    if (cost < best.cost) best = {partition.centers(), cost};
    descents = !costs.empty() && cost < costs.back() ? descents + 1 : 0;
    costs.push_back(cost);
    const bool slow = costs.size() > window && costs[costs.size() - 1 - window] - cost < least_gain * cost;
    if (give_up(cost, saved) || slow) return true;
    const double momentum = descents / (descents + 3);
    for (Index l = 0; l < partition.k(); ++l) {
      const ConstSpan now = partition.centers()[l];
      if (std::ranges::equal(now, last[l])) continue;
      for (std::size_t j = 0; j < ahead.size(); ++j) ahead[j] = now[j] + momentum * (now[j] - last[l][j]);
      if (partition.instance().space.is_sphere()) normalize(ahead);
      assign(last[l], now);
      partition.place(l, ahead);
    }
    return false;
  });
  for (Index l = 0; l < partition.k() && costs.back() > best.cost; ++l) partition.place(l, best.centers[l]);
}

/// A solution for a sample may have one center for two true clusters. Returns whether moving some center
/// there lowered the cost.
bool relocate_misplaced(Partition& partition, Moves& moves, double work, const Partition::GiveUp& give_up) {
  constexpr double tolerance = 1e-5;
  bool has_improved = false;
  bool going = partition.settle(tolerance, give_up);
  const double end = partition.work() + work;
  for (int failures = 0; going && failures < 2 && partition.work() < end;) {
    const double limit = partition.cost() * (1 - tolerance);
    partition.begin();
    const auto hopeless = [&](double cost, double saved) {
      going = !give_up(cost, saved);
      return !going || cost - 3 * saved > limit;
    };
    if (moves.relocate_surest() && partition.settle(tolerance, hopeless) && partition.cost() < limit) {
      partition.commit();
      has_improved = true;
      failures = 0;
    } else {
      partition.rollback();
      ++failures;
    }
  }
  partition.unsettle();
  return has_improved;
}

}  // namespace

Candidate polish(const SearchInstance& instance, const Rows& centers, double work, Depth depth,
                 Generator& generator, Budget& budget) {
  const double pass = instance.space.work_of_pass(instance.points.size());
  const bool small = pass / instance.space.metric().effort() < exact_pass_work;
  Partition partition(instance, small ? 1 : budget.threads());
  Moves moves(partition, generator);
  partition.reset(centers);

  double reported = 0;
  double allowed = work;
  const auto give_up = [&](double cost, double /*saved*/) {
    const bool late =
        budget.charge(partition.work() - std::exchange(reported, partition.work()), cost).is_out_of_time();
    return partition.work() > allowed || (late && partition.work() > grace_work);
  };
  // A cluster holds about 1 / k of the cost, so this share of it is 1e-8 of the whole.
  const double tolerance = std::min(1e-8 * static_cast<double>(instance.k()), 1e-6);
  if (!small && instance.difficulty() == 1) {
    accelerate(partition, give_up);
    if (!centroids_can_stand_in(instance.space) && relocate_misplaced(partition, moves, work / 8, give_up))
      accelerate(partition, give_up);
  }
  if (!small && instance.difficulty() > 1) {  // Rough solves are far cheaper, while points still change.
    for (const double rough : {1e-4, 1e-5, 1e-6}) {
      partition.settle(rough, give_up);
      partition.unsettle();
    }
  }
  // The answer must be a local optimum, so from here on the limit only guards against a cycle.
  allowed = 200 * work;
  bool settled = partition.settle(tolerance, give_up);
  for (int round = 0; round < 10 && settled && partition.cost() > 0 && moves.relocate_empty(); ++round) {
    settled = partition.settle(tolerance, give_up);
  }
  // Subgradient steps can stall well short of their tolerance.
  const bool exactly = small || (instance.difficulty() > 1 && instance.space.dimension() > 4);
  if (settled && (exactly || depth == Depth::finest)) {
    partition.unsettle();
    partition.settle(exactly ? CenterSolver::exact : 1e-10, give_up);
  }
  return {partition.centers(), partition.cost()};
}

}  // namespace weber
