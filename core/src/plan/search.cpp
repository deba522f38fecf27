#include "plan/search.hpp"

#include "base/parallel.hpp"
#include "plan/coarse.hpp"
#include "plan/obstacles.hpp"
#include "plan/repack.hpp"
#include "plan/rounds.hpp"
#include "plan/start.hpp"
#include "plan/turns.hpp"
#include "weber/solve.hpp"

namespace weber::plan {
namespace {

class Planner {
 public:
  Planner(const Problem& problem, const Task& task, const Options& options, const Stopwatch& stopwatch)
      : problem_(problem),
        task_(task),
        options_(options),
        stopwatch_(stopwatch),
        generator_(options.seed),
        budget_(options.effort * planned_work(task), options, stopwatch, usable_threads(options.threads),
                task.rules->cost_unit) {}

  Found run() {
    Plan plan = first_centers();
    seat_greedily(task_, plan, budget_);
    const bool is_free = !task_.rules->has_sites;
    // Where no limit binds, the search without terms is the stronger one.
    const auto is_unaided = [&] {
      return is_free && plan.centers.size() <= task_.size() && !budget_.is_interrupted() &&
             keeps_limits_unaided(plan);
    };
    if (task_.least < task_.most || !is_unaided() ||
        !search_without_terms(plan, task_.has_limits() ? 0.3 : 1)) {
      plan = search_from(plan);
      if (is_unaided()) search_without_terms(plan, 1);
    }
    if (score_of(task_, plan).breach == 0) polish(task_, plan, budget_);
    return {plan, budget_.stop_reason(false), loads_cannot_fit_};
  }

 private:
  /// With this share of the effort, or of the time that is left.
  Plan solve_without_terms(std::size_t k, double share, std::optional<arma::mat> start) {
    Options plain{.seed = generator_.seed(),
                  .threads = options_.threads,
                  .start = std::move(start),
                  .interrupt = options_.interrupt};
    if (const auto limit = options_.time_limit; limit && plain.start) {
      plain.time_limit = std::max(share * (*limit - stopwatch_.seconds()), 1e-3);
    } else {
      plain.effort =
          std::max(share * std::min(limit.value_or(options_.effort), plain.start ? HUGE_VAL : 3), 1e-3);
    }
    return start_from(problem_, task_, solve(problem_.without_terms(k), plain).centers);
  }

  Plan first_centers() {
    if (options_.start) return start_from(problem_, task_, *options_.start);
    if (task_.least < task_.most || task_.most > task_.size())
      return start_online(problem_, task_, generator_);
    return solve_without_terms(task_.most, task_.has_limits() ? 0.1 : 0.4, {});
  }

  /// Whether the plan would keep the limits, and not just barely, with each point at its nearest center.
  bool keeps_limits_unaided(Plan plan) {
    plan.labels = nearest_of(task_, plan, budget_);
    if (task_.reaches.empty()) return score_of(task_, plan).breach == 0;
    Task stricter = task_;
    for (double& reach : stricter.reaches) reach *= 0.999;
    return score_of(stricter, plan).breach == 0;
  }

  /// Returns whether its answer keeps the limits.
  bool search_without_terms(Plan& plan, double share) {
    Plan other = solve_without_terms(plan.centers.size(), share, to_solution(problem_, task_, plan).centers);
    other.labels = nearest_of(task_, other, budget_);
    const Score score = score_of(task_, other);
    if (score <= score_of(task_, plan)) plan = std::move(other);
    return score.breach == 0;
  }

  /// Annealing costs each move in step with the size of the clusters, so large ones are summarised.
  Plan search_from(Plan plan) {
    const std::size_t k = plan.centers.size();
    // Chains through full clusters cost with the square of their size.
    const std::size_t cells = std::max<std::size_t>(30 * k, task_.rules->limits_loads ? 800 : 2500);
    if (task_.size() <= std::max<std::size_t>(60 * k, 5000))
      return insist(anneal_all(task_, plan, task_.rules->limits_loads || task_.rules->has_sites ? 1 : 0.8));

    const Coarse coarse(task_, cells, plan, budget_.threads());
    Plan rough = coarse.to_cells(plan);
    seat_greedily(coarse.task(), rough, budget_);
    plan = coarse.to_points(anneal_all(coarse.task(), rough, 0.5));
    budget_.forget_costs();
    budget_.begin_phase(0.7);
    alternate(task_, plan, 1e-6, budget_);
    // Equal loads are not split, so the last turn has left their best assignment.
    const auto [lightest, heaviest] = std::ranges::minmax(task_.loads);
    if (lightest == heaviest && !task_.rules->has_sites && !budget_.is_timed() &&
        score_of(task_, plan).breach == 0)
      return plan;
    budget_.begin_phase(budget_.is_timed() ? 0.8 : 0.2);
    return insist(refine(task_, plan, generator_, budget_));
  }

  /// With this share of the budget.
  Plan anneal_all(const Task& task, Plan plan, double share) {
    budget_.begin_phase(0.05 * share);
    if (task.reaches.empty()) alternate(task, plan, 1e-4, budget_);
    if (task.rules->wants_fewest) {
      budget_.begin_phase(0.65 * share);
      const std::size_t apart = problem_.fixed_count() + points_apart(problem_, task_).size();
      plan =
          reduce(task, plan, std::max({task.least, centers_for_load(problem_), apart}), generator_, budget_);
    }
    budget_.begin_phase(0.99 * share);
    return explore(task, plan, generator_, budget_);
  }

  /// A plan that breaks a limit is no answer, so it gets more work than was planned.
  Plan insist(Plan plan) {
    const auto needs_more = [&] { return !budget_.is_interrupted() && score_of(task_, plan).breach > 0; };
    const Options options{.interrupt = options_.interrupt};
    const Stopwatch untimed(options);
    const auto points = static_cast<double>(task_.size());
    for (int tries = 0; tries < 10 && needs_more(); ++tries) {
      Budget extra(3000 * points, options, untimed, budget_.threads(), 1);
      if (tries == 5 && !task_.rules->has_sites && task_.rules->min_load == 0) open_for_misfits(task_, plan);
      plan = refine(task_, plan, generator_, extra);
    }
    if (!task_.rules->limits_loads || !needs_more()) return plan;

    // Tight loads may fit in only a few ways, with no chain of small moves that leads there.
    Plan packed = plan;
    const Packing::End end =
        repack(task_, packed, 2e8 * options_.effort, [&] { return budget_.is_interrupted(); });
    loads_cannot_fit_ = end == Packing::End::impossible;
    if (end != Packing::End::found) return plan;
    Budget extra(2e5 * points, options, untimed, budget_.threads(), 1);
    packed = explore(task_, packed, generator_, extra);
    return score_of(task_, packed) < score_of(task_, plan) ? packed : plan;
  }

  const Problem& problem_;
  const Task& task_;
  const Options& options_;
  const Stopwatch& stopwatch_;
  Generator generator_;
  Budget budget_;
  bool loads_cannot_fit_ = false;
};

}  // namespace

double planned_work(const Task& task) {
  const auto points = static_cast<double>(task.size());
  const double per_point = task.has_limits() ? 2e6 : 5e5;
  // Large clusters are summarised, so there the work is in step with the centers.
  const double by_centers = task.least == task.most ? 8e7 * static_cast<double>(task.most) : HUGE_VAL;
  return std::max(std::min({per_point * points, by_centers, 5e9}),
                  5e4 * std::min(points, 1e5) + 2e4 * points);
}

Found search(const Problem& problem, const Task& task, const Options& options, const Stopwatch& stopwatch) {
  return Planner(problem, task, options, stopwatch).run();
}

}  // namespace weber::plan
