#include "running/one_run.hpp"

#include <cmath>
#include <ctime>

#include "defining/methods.hpp"
#include "programs/program.hpp"
#include "running/run_keys.hpp"
#include "weber/evaluate.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/random.hpp"

namespace weber::experiments {
namespace {

Solution timed_solution(const Trial& trial, const Options& options) {
  const auto entry = trial.registry.methods().find(trial.settings.method);
  const bool builtin = entry == trial.registry.methods().end();
  if (!builtin && entry->second.program) {
    const auto json = [&] { return planning::problem_as_json(trial.problem, gauge_table(trial.instance)); };
    return entry->second.program->solve({problem_key(trial.instance), json}, options,
                                        trial.settings.parameters);
  }
  const double began = thread_seconds();
  Solution solution = builtin ? solve_builtin(trial.settings, trial.problem, options)
                              : entry->second.solve(trial.problem, options, trial.settings.parameters);
  solution.seconds = thread_seconds() - began;
  return solution;
}

/// Cut short between two characters of UTF-8.
std::string short_error(std::string text) {
  std::size_t size = std::min<std::size_t>(text.size(), 200);
  while (size > 0 && (static_cast<unsigned char>(text[size]) & 0xC0) == 0x80) --size;
  text.resize(size);
  return text;
}

}  // namespace

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

Options Trial::options(std::uint64_t seed, std::size_t start) const {
  Options options = to_options(settings, registry, instance.time_budget);
  options.start = instance.starts[start];
  options.seed = derive_seed(~seed, start);  // Apart from the seeds that drew the starts.
  return options;
}

results::Run Trial::run(const Options& options) const {
  try {
    const Solution solution = timed_solution(*this, options);
    problem.check_centers(solution.centers, "method's centers");
    results::Run run{.centers = solution.centers,
                     .cost = cost(problem, solution.centers),
                     .max_violation = max_violation(problem, solution.centers),
                     .seconds = solution.seconds,
                     .iterations = solution.iterations(),
                     .merit_evaluations = solution.merit_evaluations(),
                     .stop_reason = std::string(to_string(solution.stop_reason))};
    if (!std::isfinite(run.cost)) throw std::runtime_error("the cost is not finite");
    return run;
  } catch (const std::bad_alloc&) {
    throw;  // The machine failed, not the method: a later attempt may do better.
  } catch (const std::exception& error) {
    return {.stop_reason = "failed", .error = short_error(error.what())};
  }
}

results::Trace Trial::trace(Options options) const {
  results::Trace trace;
  std::uint64_t next_sample = 1;
  options.on_iteration = [&](const Iteration& iteration) {
    if (iteration.stage >= trace.stage_start.size()) trace.stage_start.push_back(trace.lambda.size());
    trace.lambda.push_back(iteration.lambda);
    // Samples 2% apart draw a smooth curve on a logarithmic axis.
    if (trace.lambda.size() < next_sample) return;
    trace.iteration.push_back(next_sample);
    trace.cost.push_back(cost(problem, iteration.centers));
    next_sample += 1 + next_sample / 50;
  };
  const results::Run run = this->run(options);
  if (run.failed()) return {};
  if (!trace.iteration.empty() && trace.iteration.back() < trace.lambda.size()) {
    trace.iteration.push_back(trace.lambda.size());
    trace.cost.push_back(run.cost);
  }
  return trace;
}

}  // namespace weber::experiments
