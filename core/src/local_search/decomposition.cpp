#include "local_search/decomposition.hpp"

#include "base/parallel.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/parameters.hpp"
#include "local_search/solution_state.hpp"
#include "local_search/subproblems.hpp"

namespace weber::location {
namespace {

/// The Lagrangian multiplier of a minimum coverage. It rises while too much is uncovered and falls otherwise,
/// ever faster, so that the search keeps crossing that border: strategic oscillation (Glover, 1977).
class CoveragePrice {
 public:
  explicit CoveragePrice(double first) : first_(first) {}

  [[nodiscard]] double value() const { return first_ * factor_; }

  void adapt(bool is_covered, Generator& generator) {
    step_ =
        is_covered == std::exchange(was_covered_, is_covered) ? 1.6 * step_ : 0.1 + 0.4 * generator.uniform();
    step_ = std::min(step_, 4.0);
    factor_ = std::clamp(factor_ * std::exp(is_covered ? -step_ : step_), 1e-4, 1e7);
  }

 private:
  double first_;
  double factor_ = 1;
  double step_ = 0.5;
  bool was_covered_ = false;
};

class Rounds {
 public:
  Rounds(const Instance& instance, const Solution& start, std::size_t copies, Generator& generator,
         Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        first_spent_(budget.spent()),
        copies_(copies, start),
        prices_(copies,
                CoveragePrice(instance.coverage.price * (lack_of_coverage(instance, start) > 0 ? 100 : 1))),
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
      for (District& district : divided.back()) {
        district.instance.coverage.price = prices_[divided.size() - 1].value();
        jobs.emplace_back(&district, generator_.seed());
      }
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
      if (instance_.has_min_coverage())
        prices_[copy].adapt(lack_of_coverage(instance_, copies_[copy]) <= 0, generator_);
      if (const Score score = score_of(instance_, copies_[copy]); score <= best_score_)
        std::tie(best_, best_score_) = std::tie(copies_[copy], score);
    }
    budget_.charge(setup, best_score_.reported());
  }

 private:
  const Instance& instance_;
  Generator& generator_;
  Budget& budget_;
  double first_spent_;
  std::vector<Solution> copies_;
  std::vector<CoveragePrice> prices_;
  Solution best_;
  Score best_score_;
};

/// With few districts, copies keep the threads busy and even out bad luck.
bool needs_copies(const Solution& solution) {
  return solution.centers.size() <= 2 * tuning::district_size;
}

/// Without the center that covers least. Nothing if none may close.
std::optional<Solution> with_one_fewer(const Instance& instance, Solution solution, Budget& budget) {
  std::vector<double> covered(solution.centers.size());
  const std::vector<double> distances = distances_in(instance, solution);
  for (Index i = 0; i < instance.size(); ++i)
    covered[solution.labels[i]] += instance.coverage.shares[i] - instance.uncovered(i, {}, distances[i]);
  const Index least = std::ranges::min(indices_below(covered.size()), {}, [&](Index l) {
    return std::pair{solution.centers[l].stays_open(), covered[l]};
  });
  if (solution.centers[least].stays_open()) return std::nullopt;
  solution.centers.erase(solution.centers.begin() + least);
  assign_greedily(instance, solution, budget);
  return solution;
}

/// A district cannot tell whether enough is covered, so here the whole closes one center after another.
Solution minimize_count_by_coverage(Instance instance, Solution best, std::size_t fewest,
                                    Generator& generator, Budget& budget) {
  instance.coverage.price *= 100;
  for (std::optional<Solution> trial = best; trial;) {
    instance.least = instance.most = trial->centers.size();
    // The first tries are short, since most centers that can go at all go easily.
    for (double share = 0.002; !score_of(instance, *trial).is_feasible(); share *= 3) {
      if (budget.is_over()) return best;
      Budget part = budget.part(std::min(share, 0.4) * budget.remaining() + 1e5, budget.threads());
      trial = anneal_districts(instance, *trial, generator, part);
    }
    best = *trial;
    trial = best.centers.size() > fewest ? with_one_fewer(instance, best, budget) : std::nullopt;
  }
  return best;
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

Solution repair(const Instance& instance, const Solution& start, Generator& generator, Budget& budget) {
  Rounds rounds(instance, start, 1, generator, budget);
  do {
    rounds.run(0.05 + 0.3 * rounds.progress(),
               Schedule{tuning::last_temperature.with, tuning::last_temperature.with, false});
  } while (rounds.progress() < 1 && !rounds.best_score().is_feasible());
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
  if (instance.has_min_coverage())
    return minimize_count_by_coverage(instance, start, fewest, generator, budget);
  Rounds rounds(instance, start, needs_copies(start) ? 2 : 1, generator, budget);
  while (rounds.progress() < 1 &&
         (!rounds.best_score().is_feasible() || rounds.best().centers.size() > fewest)) {
    rounds.run(0.002 + 0.1 * rounds.progress(), std::nullopt);  // The last centers need the longest rounds.
    rounds.continue_from_best();
  }
  return rounds.best();
}

}  // namespace weber::location
