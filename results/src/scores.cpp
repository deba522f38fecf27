#include "weber/results/scores.hpp"

#include <algorithm>
#include <cmath>

namespace weber::results {
namespace {

double seconds_to_cost(double cost, const Run& run) {
  for (const Improvement& step : run.history) {
    if (step.cost <= cost) return step.seconds;
  }
  return run.cost <= cost ? run.seconds : HUGE_VAL;
}

}  // namespace

Reference::Reference(const Instance& instance)
    : allowed_(allowed_violation(instance)),
      cost_(instance.bound ? instance.bound->best_cost : NAN),
      is_proven_(instance.bound && instance.bound->is_tight()) {
  if (const Run* best = best_run(instance); !is_proven_ && best != nullptr && counts(*best))
    cost_ = std::fmin(cost_, best->cost);
}

Score Reference::score(const Configuration& configuration) const {
  Score score{NAN, 0, 0};
  const auto runs = static_cast<double>(configuration.runs.size());
  for (const Run& run : configuration.runs) {
    const double own = counts(run) ? gap(run.cost, cost_) : NAN;
    score.best_gap = std::fmin(score.best_gap, own);
    score.mean_gap += own / runs;
    score.seconds += (counts(run) ? seconds_to_cost(run.cost * (1 + gap_resolution), run) : NAN) / runs;
  }
  return score;
}

double Reference::seconds_to(double target, const Run& run) const {
  return counts(run) ? seconds_to_cost(cost_ * (1 + target), run) : HUGE_VAL;
}

std::vector<double> target_gaps() {
  std::vector<double> gaps(26);
  for (std::size_t step = 0; step < gaps.size(); ++step)
    gaps[step] = std::pow(10, -0.2 * static_cast<double>(step));
  return gaps;
}

std::vector<double> times_to_targets(const Contender& contender) {
  const std::vector<double> targets = target_gaps();
  std::vector<double> times;
  for (const auto& [instance, configuration] : contender.entries) {
    const Reference reference(*instance);
    for (const Run& run : configuration->runs) {
      for (const double target : targets) times.push_back(reference.seconds_to(target, run));
    }
  }
  std::ranges::sort(times);
  return times;
}

}  // namespace weber::results
