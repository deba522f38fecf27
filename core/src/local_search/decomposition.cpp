#include "local_search/decomposition.hpp"

#include "base/parallel.hpp"
#include "local_search/parameters.hpp"
#include "local_search/solution_state.hpp"
#include "local_search/subproblems.hpp"

namespace weber::location {
namespace {

class Rounds {
 public:
  Rounds(const Instance& instance, const Solution& start, std::size_t copies, Generator& generator,
         Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        first_spent_(budget.spent()),
        copies_(copies, start),
        best_(start),
        best_score_(score_of(instance, start)) {}

  [[nodiscard]] double progress() const {
    const double done = budget_.spent() - first_spent_;
    const double left = budget_.remaining();
    return left > 0 ? done / (done + left) : 1;
  }
  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] const Score& best_score() const { return best_score_; }
  void continue_from_best() { std::ranges::fill(copies_, best_); }

  /// A round of about this share of the phase, unless setting up the districts would outweigh that. Without a
  /// schedule, it closes centers.
  void run(double share, const std::optional<Schedule>& schedule) {
    const auto copies = static_cast<double>(copies_.size());
    const auto points = static_cast<double>(instance_.size());
    const double setup =
        copies *
        (100 * points + instance_.distances->work(instance_.facilities.size(), best_.centers.size()) + 2e4);
    const double left = budget_.remaining();
    const double wanted = std::max(share * (budget_.spent() - first_spent_ + left), 30 * setup);
    const double work_per_point = std::max(std::min(wanted, left), setup) / copies / points;

    std::vector<std::vector<District>> divided;
    std::vector<std::pair<District*, std::uint64_t>> jobs;
    for (const Solution& copy : copies_) {
      const bool has_large_clusters =
          instance_.size() > 20 * copy.centers.size() && best_score_.is_feasible();
      divided.push_back(
          divide(instance_, copy,
                 has_large_clusters ? tuning::district_size_for_large_clusters : tuning::district_size,
                 generator_.chance(tuning::paired_districts), generator_, budget_.threads()));
      for (District& district : divided.back()) jobs.emplace_back(&district, generator_.seed());
    }
    std::ranges::stable_sort(jobs, std::greater{}, [](const auto& job) { return job.first->points.size(); });
    parallel_for(jobs.size(), budget_.threads(), [&](std::size_t index, std::size_t /*thread*/) {
      District& district = *jobs[index].first;
      if (district.points.empty()) return;
      Generator generator(jobs[index].second);
      Budget part = budget_.part(work_per_point * static_cast<double>(district.points.size()), 1);
      schedule ? anneal(district.instance, district.solution, *schedule, generator, part)
               : close_centers(district.instance, district.solution, generator, part);
    });
    for (std::size_t copy = 0; copy < copies_.size(); ++copy) {
      copies_[copy] = unite(divided[copy], instance_.size());
      if (const Score score = score_of(instance_, copies_[copy]); score <= best_score_)
        std::tie(best_, best_score_) = std::tie(copies_[copy], score);
    }
    budget_.charge(setup, best_score_.is_feasible() ? best_score_.cost : HUGE_VAL);
  }

 private:
  const Instance& instance_;
  Generator& generator_;
  Budget& budget_;
  double first_spent_;
  std::vector<Solution> copies_;
  Solution best_;
  Score best_score_;
};

/// With few districts, copies keep the threads busy and even out bad luck.
bool needs_copies(const Solution& solution) {
  return solution.centers.size() <= 2 * tuning::district_size;
}

}  // namespace

Solution anneal_districts(const Instance& instance, const Solution& start, Generator& generator,
                          Budget& budget) {
  const double first = tuning::first_temperature.of(instance.has_limits());
  const double last = tuning::last_temperature.of(instance.has_limits());
  Rounds rounds(instance, start, needs_copies(start) ? 4 : 1, generator, budget);
  while (rounds.progress() < tuning::cooling_share) {
    const double temperature = first * std::pow(last / first, rounds.progress() / tuning::cooling_share);
    rounds.run(1.0 / 200, Schedule{temperature, temperature});
  }
  while (rounds.progress() < 1) {
    if (rounds.progress() > (1 + tuning::cooling_share) / 2) rounds.continue_from_best();
    rounds.run(1.0 / 50, Schedule{last * tuning::reheat_above_last, last / tuning::reheat_below_last});
  }
  return rounds.best();
}

Solution refine(const Instance& instance, const Solution& start, Generator& generator, Budget& budget) {
  Rounds rounds(instance, start, 1, generator, budget);
  do {
    rounds.run(1.0 / 20,
               Schedule{tuning::first_refining_temperature, tuning::last_refining_temperature, false});
  } while (rounds.progress() < 1);
  return rounds.best();
}

Solution anneal_assignment(const Instance& instance, Solution solution, Generator& generator,
                           Budget& budget) {
  Instance fixed = instance.subset(indices_below(instance.size()), solution.facilities());
  for (Facility& facility : fixed.facilities) facility.is_fixed = true;
  fixed.least = fixed.most = fixed.facilities.size();
  Solution own{fixed.centers_at(indices_below(fixed.most)), solution.labels};
  if (fixed.most <= SolutionState::max_slots) {
    Budget part = budget.part(budget.remaining(), 1);
    anneal(fixed, own, {tuning::first_assignment_temperature, tuning::last_temperature.with}, generator,
           part);
  } else {
    own = refine(fixed, own, generator, budget);
    // Districts have changed the order of the centers.
    own.labels = picked(own.facilities(), own.labels);
  }
  solution.labels = std::move(own.labels);
  return solution;
}

Solution minimize_count(const Instance& instance, const Solution& start, std::size_t fewest,
                        Generator& generator, Budget& budget) {
  Rounds rounds(instance, start, needs_copies(start) ? 2 : 1, generator, budget);
  while (rounds.progress() < 1 &&
         (!rounds.best_score().is_feasible() || rounds.best().centers.size() > fewest)) {
    rounds.run(0.002 + 0.1 * rounds.progress(), std::nullopt);  // The last centers need the longest rounds.
    rounds.continue_from_best();
  }
  return rounds.best();
}

}  // namespace weber::location
