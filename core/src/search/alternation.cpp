// The baselines work on the same Partition as `search`, so a comparison is one of ideas and not of code.
#include "search/alternation.hpp"

#include "search/moves.hpp"
#include "search/parameters.hpp"
#include "single/working.hpp"
#include "weber/random.hpp"

namespace weber {
namespace {

class Alternation {
 public:
  Alternation(const Problem& problem, const SearchInstance& instance, const Options& options,
              const Stopwatch& stopwatch)
      : problem_(problem),
        instance_(instance),
        options_(options),
        stopwatch_(stopwatch),
        generator_(options.seed),
        partition_(instance),
        moves_(partition_, generator_) {
    partition_.reset(
        working_start(instance, options.start ? *options.start
                                              : random_points(problem.points(), problem.k(), options.seed)));
  }

  Solution descend() {
    const auto count = [&] { count_iteration(); };
    // The finer tolerance would be wasted while points still change their centers.
    const bool settled = settle(tuning::move_tolerance, count) && settle(tuning::final_tolerance, count);
    return finish(settled ? StopReason::converged : StopReason::iteration_limit);
  }

  Solution search(const VnsOptions& vns) {
    settle(tuning::move_tolerance, [] {});
    std::vector<Index> movable = indices_below(instance_.k());
    std::erase_if(movable, [&](Index center) { return instance_.regions[center].is_fixed(); });
    const std::size_t largest = std::min(vns.max_relocations, movable.size());
    const auto& limit = stopwatch_.limit();
    const auto goes_on = [&] {  // The last fiftieth of the time is for the finer tolerance.
      return !stopwatch_.interrupted() &&
             (limit ? stopwatch_.seconds() < 0.98 * *limit : iterations_ < vns.shakes);
    };
    const auto can_gain = [&] { return largest > 0 && partition_.cost() > 0; };
    // Single relocations pay best, so each center gets about one before the larger neighbourhoods get theirs.
    for (std::size_t failures = 0; can_gain() && goes_on(); count_iteration()) {
      const std::size_t turn = failures % (movable.size() + largest - 1);
      failures = shake(movable, turn < movable.size() ? 1 : turn - movable.size() + 2) ? 0 : failures + 1;
    }
    settle(tuning::final_tolerance, [] {});
    return finish(!can_gain() ? StopReason::converged
                  : limit     ? StopReason::time_limit
                              : StopReason::work_limit);
  }

 private:
  template <class AfterRound>
  bool settle(double tolerance, const AfterRound& after_round) {
    std::size_t rounds = 0;
    const auto give_up = [&](double /*cost*/, double /*saved*/) {
      after_round();
      return ++rounds > 100 * tuning::max_rounds || stopwatch_.reason_to_stop();
    };
    partition_.unsettle();
    bool settled = partition_.settle(tolerance, give_up);
    for (double before = HUGE_VAL; settled && partition_.cost() > 0 && partition_.cost() < before;) {
      before = partition_.cost();
      if (moves_.relocate_empty()) settled = partition_.settle(tolerance, give_up);
    }
    return settled;
  }

  /// Returns whether it found a lower cost.
  bool shake(std::vector<Index>& movable, std::size_t relocations) {
    const double limit =
        partition_.cost() * (1 - tuning::move_tolerance / static_cast<double>(instance_.k()));
    std::vector<double> position(instance_.space.dimension());
    partition_.begin();
    for (std::size_t done = 0; done < relocations; ++done) {
      std::swap(movable[done], movable[done + generator_.below(movable.size() - done)]);
      instance_.points.read(generator_.below(instance_.points.size()), position);
      partition_.place(movable[done], position);
    }
    return partition_.keep_below(limit, [&] { return stopwatch_.reason_to_stop().has_value(); });
  }

  [[nodiscard]] arma::mat centers() const {
    return user_centers(problem_, instance_.space, partition_.centers());
  }

  void count_iteration() {
    if (options_.on_iteration) options_.on_iteration({0, iterations_, 0, centers()});
    ++iterations_;
  }

  [[nodiscard]] Solution finish(StopReason reason) const {
    Solution solution;
    solution.centers = centers();
    solution.stages = {{.iterations = iterations_}};
    solution.stop_reason = stopwatch_.reason_to_stop().value_or(reason);
    return solution;
  }

  const Problem& problem_;
  const SearchInstance& instance_;
  const Options& options_;
  const Stopwatch& stopwatch_;
  Generator generator_;
  Partition partition_;
  Moves moves_;
  std::size_t iterations_ = 0;
};

}  // namespace

Solution run_alternation(const Problem& problem, const Space& space, const Options& options,
                         const std::optional<VnsOptions>& vns, const Stopwatch& stopwatch) {
  const PointBlock points = working_points(problem, space);
  const std::vector<Region> regions = regions_of(problem, space);
  const SearchInstance instance{space, points, regions};
  Alternation alternation(problem, instance, options, stopwatch);
  return vns ? alternation.search(*vns) : alternation.descend();
}

}  // namespace weber
