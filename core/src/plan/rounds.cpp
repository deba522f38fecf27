#include "plan/rounds.hpp"

#include <functional>

#include "base/parallel.hpp"
#include "plan/districts.hpp"
#include "search/instance.hpp"

namespace weber::plan {
namespace {

/// What happens in one district, with its share of the round's work and its own random numbers.
using Job = std::function<void(const Task&, Plan&, double work, Generator&)>;

class Rounds {
 public:
  Rounds(const Task& task, const Plan& start, std::size_t copies, Generator& generator, Budget& budget)
      : task_(task),
        generator_(generator),
        budget_(budget),
        first_spent_(budget.spent()),
        plans_(copies, start),
        best_(start),
        best_score_(score_of(task, start)) {}

  [[nodiscard]] double progress() const {
    const double done = budget_.spent() - first_spent_;
    const double left = budget_.remaining();
    return left > 0 ? done / (done + left) : 1;
  }
  [[nodiscard]] const Plan& best() const { return best_; }
  [[nodiscard]] const Score& best_score() const { return best_score_; }

  /// A round of about this share of the phase, unless setting up the districts would outweigh that.
  void run(double share, const Job& job) {
    const auto copies = static_cast<double>(plans_.size());
    const auto points = static_cast<double>(task_.size());
    const double allotting = work_of_distances(task_.rules->space, task_.sites.size(), best_.centers.size());
    const double setup = copies * (100 * points + allotting + 2e4);
    const double left = budget_.remaining();
    const double wanted = std::max(share * (budget_.spent() - first_spent_ + left), 30 * setup);
    const double work_per_point = std::max(std::min(wanted, left), setup) / copies / points;

    std::vector<std::vector<District>> divided;
    std::vector<std::pair<District*, std::uint64_t>> jobs;
    for (const Plan& plan : plans_) {
      divided.push_back(
          divide(task_, plan, district_size(plan), generator_.chance(0.25), generator_, budget_.threads()));
      for (District& district : divided.back()) jobs.emplace_back(&district, generator_.seed());
    }
    std::ranges::stable_sort(jobs, std::greater{},
                             [](const auto& entry) { return entry.first->points.size(); });
    parallel_for(jobs.size(), budget_.threads(), [&](std::size_t index, std::size_t /*thread*/) {
      District& district = *jobs[index].first;
      if (district.points.empty()) return;
      Generator generator(jobs[index].second);
      job(district.task, district.plan, work_per_point * static_cast<double>(district.points.size()),
          generator);
    });
    for (std::size_t copy = 0; copy < plans_.size(); ++copy) {
      plans_[copy] = unite(divided[copy], task_.size());
      if (const Score score = score_of(task_, plans_[copy]); score <= best_score_) {
        best_ = plans_[copy];
        best_score_ = score;
      }
    }
    budget_.check_in(setup, best_score_.breach > 0 ? HUGE_VAL : best_score_.cost);
  }

  void follow_best() { std::ranges::fill(plans_, best_); }

 private:
  /// Each move scans its district's points, so large clusters make do with fewer neighbours.
  [[nodiscard]] std::size_t district_size(const Plan& plan) const {
    return task_.size() > 20 * plan.centers.size() && best_score_.breach == 0 ? 16 : 24;
  }

  const Task& task_;
  Generator& generator_;
  Budget& budget_;
  double first_spent_;
  std::vector<Plan> plans_;
  Plan best_;
  Score best_score_;
};

/// Enough to keep a few threads busy, and to make up for bad luck where that is not evened out over
/// districts.
std::size_t copies_for(const Plan& plan) {
  return plan.centers.size() <= 48 ? 4 : 1;
}

Job annealing(Heat heat, Budget& budget) {
  return [heat, &budget](const Task& task, Plan& plan, double work, Generator& generator) {
    anneal(task, plan, heat, work, generator, budget);
  };
}

}  // namespace

Plan explore(const Task& task, const Plan& start, Generator& generator, Budget& budget) {
  // Limits make the landscape rougher.
  const double hot = task.has_limits() ? 0.3 : 0.08;
  const double cold = task.has_limits() ? 0.012 : 0.004;
  // Cooling takes this share of the work. The rest reheats districts, and keeps what gains.
  constexpr double cooling = 0.75;
  Rounds rounds(task, start, copies_for(start), generator, budget);
  while (rounds.progress() < cooling) {
    const double heat = hot * std::pow(cold / hot, rounds.progress() / cooling);
    rounds.run(1.0 / 200, annealing({heat, heat}, budget));
  }
  while (rounds.progress() < 1) {
    if (rounds.progress() > (1 + cooling) / 2) rounds.follow_best();
    rounds.run(1.0 / 50, annealing({4 * cold, cold / 3}, budget));
  }
  return rounds.best();
}

Plan refine(const Task& task, const Plan& start, Generator& generator, Budget& budget) {
  Rounds rounds(task, start, 1, generator, budget);
  do {
    rounds.run(1.0 / 20, annealing({1e-3, 1e-4, false}, budget));
  } while (rounds.progress() < 1);
  return rounds.best();
}

Plan reduce(const Task& task, const Plan& start, std::size_t enough, Generator& generator, Budget& budget) {
  Rounds rounds(task, start, std::min<std::size_t>(copies_for(start), 2), generator, budget);
  while (rounds.progress() < 1 && (rounds.best_score().breach > 0 || rounds.best().centers.size() > enough)) {
    // Short rounds take the easy centers, and longer ones the hard.
    rounds.run(0.002 + 0.1 * rounds.progress(),
               [&](const Task& part, Plan& plan, double work, Generator& random) {
                 thin_out(part, plan, work, random, budget);
               });
    rounds.follow_best();
  }
  return rounds.best();
}

}  // namespace weber::plan
