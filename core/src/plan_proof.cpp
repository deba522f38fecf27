// The lower bound for problems with terms.
#include <numeric>

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "plan/obstacles.hpp"
#include "plan/search.hpp"
#include "plan/start.hpp"
#include "plan/turns.hpp"
#include "pricing/anywhere.hpp"
#include "pricing/cases.hpp"
#include "weber/evaluate.hpp"
#include "weber/proof.hpp"

namespace weber {
namespace {

/// A count is whole, so a bound this far above one number proves the next.
constexpr double above_whole = 1e-4;

constexpr double endless = 1e18;

/// With sites and no limits on loads, a proof is usually within reach, and finds the best plans too.
double quick_plan_work(const plan::Task& task) {
  const double planned = std::max(plan::planned_work(task), 2e8);
  return task.rules->has_sites && !task.rules->limits_loads ? std::min(4 * planned, 5e9)
                                                            : std::min(planned, 1.5e9);
}

class PlanProver {
 public:
  PlanProver(const Problem& problem, const Solution& solution, const ProofOptions& options, bool is_quick)
      : problem_(problem),
        options_(options),
        is_quick_(is_quick),
        space_(problem),
        rules_(problem, space_),
        task_(make_task(problem, rules_)),
        stopwatch_({.time_limit = options.time_limit, .interrupt = options.interrupt}),
        meter_(is_quick ? std::min(options.effort * quick_plan_work(task_), endless) : endless,
               usable_threads(options.threads), stopwatch_) {
    check_proof_options(options);
    take(solution);
    plan_ = plan::plan_of(problem, task_, solution);
  }

  Proof run() {
    if (rules_.wants_fewest) bound_count();
    if (best_.cost > 0) problem_.has_sites() ? bound_by_cases() : bound_free_centers();
    best_.lower_bound = certificate_.lower_bound = std::clamp(best_.lower_bound, 0.0, best_.cost);
    if (certificate_.count) certificate_.count->most = most();
    if (options_.keep_certificate) best_.certificate = std::move(certificate_);
    const bool proven =
        best_.cost <= best_.lower_bound * (1 + options_.gap) && best_.least_k.value_or(most()) == most();
    best_.end = proven                        ? ProofEnd::proven
                : stopwatch_.interrupted()    ? ProofEnd::interrupted
                : stopwatch_.reason_to_stop() ? ProofEnd::time_limit
                : is_quick_                   ? ProofEnd::work_limit
                                              : ProofEnd::stalled;
    best_.seconds = stopwatch_.seconds();
    best_.plan = std::move(solution_);
    return std::move(best_);
  }

 private:
  [[nodiscard]] std::size_t most() const {
    return rules_.wants_fewest ? solution_.centers.n_rows : task_.most;
  }

  void take(Solution solution) {
    Audit checked = audit(problem_, solution);
    require(checked.breach.empty(), "a bound needs a solution that keeps the limits, but {}", checked.breach);
    solution.distances = std::move(checked.distances);
    best_.cost = solution.cost = checked.cost;
    best_.centers = solution.centers;
    solution_ = std::move(solution);
  }

  void report(double bound, double cost, std::size_t branches) {
    if (!options_.on_progress || stopwatch_.seconds() < next_report_) return;
    next_report_ = stopwatch_.seconds() + 0.1;
    options_.on_progress({stopwatch_.seconds(), std::min(bound, cost), cost, branches});
  }

  pricing::Catch hunt(const pricing::Field& field, pricing::Hunt goal, bound::Meter& meter) {
    goal.keep_certificate = options_.keep_certificate;
    goal.seed = options_.seed;
    const plan::Score before = score_of(task_, plan_);
    pricing::Catch caught = settle_cases(field, task_, goal, plan_, meter);
    if (!(score_of(task_, plan_) < before)) return caught;
    const Options defaults;
    const Stopwatch untimed(defaults);
    Budget budget(0, defaults, untimed, meter_.threads(), 1);
    polish(task_, plan_, budget);
    take(to_solution(problem_, task_, plan_));
    return caught;
  }

  void bound_count() {
    Certificate::Count& count = certificate_.count.emplace(Certificate::Count{});
    const std::size_t fixed = problem_.fixed_count();
    count.apart = points_apart(problem_, task_);
    count.least = std::max({task_.least, plan::centers_for_load(problem_), fixed + count.apart.size()});
    if (count.least < most() && problem_.has_sites()) {
      const bound::Ground ground(problem_);
      pricing::Field field(problem_, ground, most());
      field.count_centers();
      // The cost wants its turn too, and a count can be hard beyond all reach.
      const Stopwatch half(
          {.time_limit = options_.time_limit ? std::optional{*options_.time_limit / 2} : std::nullopt,
           .interrupt = options_.interrupt});
      bound::Meter meter(
          options_.time_limit && !is_quick_ ? meter_.left() : std::min(meter_.left() / 2, 1e11),
          meter_.threads(), half);
      pricing::Catch caught =
          hunt(field,
               {.value = [&](const plan::Score& score) { return static_cast<double>(score.count - fixed); },
                .enough = [](double value) { return value - 1 + 2 * above_whole; }},
               meter);
      if (is_quick_) meter_.charge(meter.spent());
      const double proven =
          std::ceil(std::min(caught.bound - above_whole, static_cast<double>(most() - fixed)));
      if (fixed + static_cast<std::size_t>(std::max(proven, 0.0)) > count.least) {
        count.least = fixed + static_cast<std::size_t>(proven);
        count.cases = std::move(caught.certificate);
      }
    }
    best_.least_k = count.least;
  }

  void bound_by_cases() {
    const bound::Ground ground(problem_);
    const pricing::Field field(problem_, ground, most());
    // A plan with more centers may cost less, but is no better.
    if (rules_.wants_fewest) task_.most = most();
    take_bound(hunt(field, cost_hunt(), meter_));
  }

  [[nodiscard]] pricing::Hunt cost_hunt() {
    return {.value = [&](const plan::Score& score) { return score.cost * rules_.cost_unit; },
            .enough = [&](double cost) { return cost / (1 + 0.999 * options_.gap); },
            .on_progress = [&](double bound, double cost, std::size_t cases) { report(bound, cost, cases); }};
  }

  void take_bound(pricing::Catch caught) {
    if (caught.bound <= best_.lower_bound) return;
    best_.lower_bound = caught.bound;
    best_.branches = caught.cases;
    certificate_.cases = std::move(caught.certificate);
    certificate_.parts.clear();
  }

  void bound_free_centers() {
    double least_opening = 0;
    for (std::size_t l = 0; l < task_.least; ++l)
      least_opening += problem_.facility_of_center(l).opening_cost.value_or(0);
    least_opening *= 1 - rounding_allowance;
    best_.lower_bound = least_opening;
    best_.branches = 1;
    // The bound that ignores the terms is the sharper one, but can get no higher than this.
    const bool has_all = solution_.centers.n_rows == most() && most() <= problem_.size();
    const double plain_limit = has_all ? least_opening + cost(problem_, solution_.centers) : 0;
    const double opening = audit(problem_, solution_).opening_cost;
    const bool reach_binds =
        solution_.distances.max() > 0.999 * problem_.terms().max_distance.value_or(HUGE_VAL);
    const bool terms_matter = !has_all || reach_binds || plain_limit < best_.cost * (1 - options_.gap) ||
                              opening > least_opening * (1 + options_.gap);
    if (terms_matter && space_.dimension() <= pricing::max_ceiling_dimension) {
      // The bound with the terms may take all the time, where the other has the answer at once.
      if (!is_quick_ && plain_limit >= best_.cost * (1 - options_.gap))
        bound_without_terms(least_opening, true);
      if (best_.cost <= best_.lower_bound * (1 + options_.gap)) return;
      take_bound(pricing::bound_anywhere(problem_, solution_, most(), cost_hunt(), meter_));
    }
    if (plain_limit > best_.lower_bound && !stopwatch_.reason_to_stop())
      bound_without_terms(least_opening, is_quick_);
  }

  void bound_without_terms(double least_opening, bool quickly) {
    ProofOptions options = options_;
    if (options.time_limit) options.time_limit = std::max(*options.time_limit - stopwatch_.seconds(), 1e-9);
    options.on_progress = [&](const ProofProgress& now) {
      report(std::max(now.lower_bound + least_opening, best_.lower_bound), best_.cost, now.branches);
    };
    Proof plain = (quickly ? lower_bound : prove)(problem_.without_terms(most()), solution_.centers, options);
    Solution other;
    other.centers = plain.centers;
    other.labels = cluster(problem_, other.centers).labels;
    if (const Audit checked = audit(problem_, other); checked.breach.empty() && checked.cost < best_.cost)
      take(other);
    const double bound = (plain.lower_bound + least_opening) * (1 - 1e-15);
    if (bound <= best_.lower_bound) return;
    best_.lower_bound = bound;
    best_.branches = plain.branches;
    certificate_.cases.clear();
    if (plain.certificate) certificate_.parts = std::move(plain.certificate->parts);
  }

  const Problem& problem_;
  const ProofOptions& options_;
  bool is_quick_;
  Space space_;
  plan::Rules rules_;
  plan::Task task_;
  Stopwatch stopwatch_;
  bound::Meter meter_;
  Solution solution_;
  plan::Plan plan_;
  Proof best_;
  Certificate certificate_;
  double next_report_ = 0;
};

}  // namespace

Proof bound_solution(const Problem& problem, const Solution& solution, const ProofOptions& options) {
  return problem.has_terms() ? PlanProver(problem, solution, options, true).run()
                             : lower_bound(problem, solution.centers, options);
}

Proof prove_solution(const Problem& problem, const Solution& solution, const ProofOptions& options) {
  return problem.has_terms() ? PlanProver(problem, solution, options, false).run()
                             : prove(problem, solution.centers, options);
}

}  // namespace weber
