#include "running/equal_time.hpp"

#include <algorithm>
#include <cmath>

#include "defining/starts.hpp"
#include "weber/random.hpp"
#include "weber/results/statistics.hpp"

namespace weber::experiments {
namespace {

/// A solve that ends on its time limit takes a moment more or less than that.
constexpr double timing_slack = 0.03;

/// What the first solve has to show before it ends: the same solve under limits that fall by half a decade
/// each. So the harness scores every point itself, and a method need not report its progress.
std::vector<results::Improvement> early_results(const Trial& trial, Options options,
                                                const results::Run& whole, double budget,
                                                double allowed_violation) {
  std::vector<results::Improvement> found;
  for (int step = 1; step <= 6; ++step) {
    const double limit = budget * std::pow(10, -0.5 * step);
    if (2 * limit > whole.seconds) continue;
    options.time_limit = limit;
    const results::Run run = trial.run(options);
    if (run.failed()) break;
    // A lucky short solve is no part of the run, so it counts for no more than the whole one.
    if (run.max_violation <= allowed_violation && run.seconds < whole.seconds)
      found.push_back({run.seconds, std::max(run.cost, whole.cost)});
    if (run.seconds > 1.5 * limit) break;  // It cannot stop that soon, or takes no notice of limits.
  }
  std::ranges::sort(found, {}, &results::Improvement::seconds);
  return found;
}

}  // namespace

results::Run run_with_restarts(const Trial& trial, Options options) {
  const double budget = trial.instance.time_budget.value_or(0);
  const double allowed = results::allowed_violation(trial.instance);
  const auto standing = [&](const results::Run& run) {
    return std::pair{run.max_violation > allowed, run.cost};
  };
  results::Run best = trial.run(options);
  if (best.failed()) return best;
  const auto note = [&](const results::Improvement& step) {
    if (best.max_violation <= allowed && (best.history.empty() || step.cost < best.history.back().cost))
      best.history.push_back(step);
  };
  std::ranges::for_each(early_results(trial, options, best, budget, allowed), note);
  note({best.seconds, best.cost});

  const StartRule rule(trial.problem, trial.instance.start_toml);
  const std::uint64_t seed = options.seed;
  while (best.seconds < (1 - timing_slack) * budget &&
         (options.interrupt == nullptr || !*options.interrupt)) {
    const double began = thread_seconds();
    options.seed = derive_seed(seed, ++best.restarts);
    options.start = rule.draw(derive_seed(~seed, best.restarts));
    options.time_limit = budget - best.seconds;
    results::Run next = trial.run(options);
    if (next.failed()) return next;
    // Drawing the start and scoring the answer are part of a restart. A program's own time is on another
    // clock.
    best.seconds += std::max(next.seconds, thread_seconds() - began);
    best.iterations += next.iterations;
    best.merit_evaluations += next.merit_evaluations;
    best.stop_reason = to_string(StopReason::time_limit);
    if (best.seconds > (1 + timing_slack) * budget || standing(next) >= standing(best)) continue;
    best.centers = std::move(next.centers);
    best.cost = next.cost;
    best.max_violation = next.max_violation;
    note({best.seconds, best.cost});
  }
  return best;
}

}  // namespace weber::experiments
