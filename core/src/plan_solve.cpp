#include "plan_solve.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "plan/obstacles.hpp"
#include "plan/rounds.hpp"
#include "plan/search.hpp"
#include "pricing/cases.hpp"
#include "weber/evaluate.hpp"
#include "weber/solve.hpp"

namespace weber {
namespace {

/// With sites, the cases of the bound either come upon a plan, or show that there is none, if they have the
/// time. Returns whether they have shown that.
bool rule_out_all_plans(const Problem& problem, const plan::Task& task, const Options& options,
                        plan::Plan& plan) {
  const bound::Ground ground(problem);
  pricing::Field field(problem, ground, task.most);
  field.count_centers();
  const Stopwatch stopwatch(
      {.time_limit = options.time_limit ? std::optional{*options.time_limit / 4} : std::nullopt,
       .interrupt = options.interrupt});
  bound::Meter meter(2e9 * options.effort, usable_threads(options.threads), stopwatch);
  // No plan has more centers than this, and the first that is found ends the hunt.
  const auto most = static_cast<double>(field.most);
  const pricing::Hunt hunt{.value = [](const plan::Score&) { return 0; },
                           .enough = [&](double value) { return value > 0 ? most + 0.01 : -HUGE_VAL; },
                           .ceiling = most + 1,
                           .seed = options.seed};
  return settle_cases(field, task, hunt, plan, meter).bound >= most + 0.01 && score_of(task, plan).breach > 0;
}

std::string limits_of(const Problem& problem) {
  const Terms& terms = problem.terms();
  std::vector<std::string> limits;
  if (problem.has_capacities()) limits.emplace_back("the capacities");
  if (terms.min_load > 0) limits.push_back(fmt::format("the minimum load of {:.10g}", terms.min_load));
  if (terms.max_distance)
    limits.push_back(fmt::format("the maximum distance of {:.10g}", *terms.max_distance));
  std::string text = limits.empty() ? "the limits" : limits[0];
  for (std::size_t next = 1; next < limits.size(); ++next)
    text += (next + 1 < limits.size() ? ", " : " and ") + limits[next];
  return text;
}

}  // namespace

Solution solve_with_terms(const Problem& problem, const Space& space, const Options& options,
                          const Stopwatch& stopwatch) {
  require(options.method == Method::search,
          "method {} knows no sites, capacities, minimum loads, opening costs or maximum distance, and needs "
          "one k: use search",
          to_string(options.method));
  const plan::Rules rules(problem, space);
  const plan::Task task = make_task(problem, rules);
  if (task.least > task.most) {
    throw Infeasible(
        fmt::format("there are {} sites for {} centers that are not fixed; each site takes one center",
                    task.lots.size(), task.least - problem.fixed_count()),
        true);
  }
  const std::size_t threads = usable_threads(options.threads);
  refuse_impossible(problem, task, threads);

  plan::Found found = search(problem, task, options, stopwatch);
  const bool is_ruled_out =
      found.loads_cannot_fit || (problem.has_sites() && score_of(task, found.plan).breach > 0 &&
                                 rule_out_all_plans(problem, task, options, found.plan));
  Solution solution = to_solution(problem, task, found.plan);
  Audit checked = audit(problem, solution);
  if (!checked.breach.empty()) {
    const std::string count = task.least == task.most ? fmt::format("k = {}", task.most)
                                                      : fmt::format("k from {} to {}", task.least, task.most);
    throw Infeasible(is_ruled_out
                         ? fmt::format("no {}assignment with {} keeps {}; in the closest plan found, {}",
                                       problem.has_sites() ? "choice of sites and " : "", count,
                                       limits_of(problem), checked.breach)
                         : fmt::format("in the closest plan found with {}, {}", count, checked.breach),
                     is_ruled_out);
  }
  solution.distances = std::move(checked.distances);
  solution.cost = checked.cost;
  solution.stop_reason = found.stop_reason;
  solution.threads = threads;
  return solution;
}

}  // namespace weber
