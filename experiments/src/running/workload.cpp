#include "running/workload.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <exception>
#include <numeric>

#include "defining/methods.hpp"
#include "running/bytes.hpp"
#include "weber/evaluate.hpp"
#include "weber/random.hpp"
#include "weber/results/statistics.hpp"
#include "weber/solve.hpp"

namespace weber::experiments {
namespace {

std::int64_t thread_nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::int64_t{now.tv_sec} * 1'000'000'000 + now.tv_nsec;
}

results::Trace trace_once(const Problem& problem, const results::Settings& settings, const Registry& registry,
                          Options options) {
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
  const results::Run run = run_once(problem, settings, registry, options);
  if (run.failed()) return {};
  if (!trace.iteration.empty() && trace.iteration.back() < trace.lambda.size()) {
    trace.iteration.push_back(trace.lambda.size());
    trace.cost.push_back(run.cost);
  }
  return trace;
}

}  // namespace

Options options_of(const results::Settings& settings, const Registry& registry,
                   const results::Instance& instance, std::uint64_t seed, std::size_t start) {
  Options options = to_options(settings, registry);
  options.start = instance.starts[start];
  options.seed = derive_seed(~seed, start);  // Apart from the seeds that drew the starts.
  return options;
}

results::Run run_once(const Problem& problem, const results::Settings& settings, const Registry& registry,
                      const Options& options) {
  const auto custom = registry.methods().find(settings.method);
  try {
    const std::int64_t began = thread_nanoseconds();
    const Solution solution = custom == registry.methods().end()
                                  ? solve(problem, options)
                                  : custom->second.solve(problem, options, settings.parameters);
    const std::int64_t ended = thread_nanoseconds();
    problem.check_centers(solution.centers, "the method's centers");
    results::Run run{.centers = solution.centers,
                     .cost = cost(problem, solution.centers),
                     .max_violation = max_violation(problem, solution.centers),
                     .seconds = 1e-9 * static_cast<double>(ended - began),
                     .iterations = solution.iterations(),
                     .merit_evaluations = solution.merit_evaluations(),
                     .stop_reason = std::string(to_string(solution.stop_reason))};
    if (!std::isfinite(run.cost)) throw std::runtime_error("the cost is not finite");
    return run;
  } catch (const std::bad_alloc&) {
    throw;  // The machine failed, not the method: a later attempt may do better.
  } catch (const std::exception& error) {
    return {.stop_reason = "failed", .error = std::string(error.what()).substr(0, 200)};
  }
}

Workload::Workload(results::Result& result, const Registry& registry) : result_(result), registry_(registry) {
  std::vector<Task> traces;
  for (std::size_t i = 0; i < result.instances.size(); ++i) {
    const results::Instance& instance = result.instances[i];
    problems_.push_back(to_problem(instance, registry));
    // All methods take one start before the next, and each time in another order. So a slow spell of the
    // machine, or a slow core, hits them alike.
    std::vector<std::size_t> order(instance.configurations.size());
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t start = 0; start < instance.starts.size(); ++start) {
      std::ranges::sort(order, {}, [&](std::size_t c) { return derive_seed(start, c); });
      for (const std::size_t c : order) {
        const results::Configuration& configuration = instance.configurations[c];
        if (start < configuration.runs.size()) tasks_.push_back({i, c, start, false});
        if (start == 0 && configuration.compared && configuration.settings.method != "search") {
          traces.push_back({i, c, 0, true});
        }
      }
    }
  }
  tasks_.insert(tasks_.end(), traces.begin(), traces.end());
}

std::optional<std::string> Workload::perform(std::size_t task, const Flag* stop) const {
  const auto& [index, configuration, start, traced] = tasks_.at(task);
  const results::Instance& instance = result_.instances[index];
  const results::Settings& settings = instance.configurations[configuration].settings;
  Options options = options_of(settings, registry_, instance, result_.seed, start);
  options.interrupt = stop;
  std::string record;
  put(record, std::uint64_t{task});
  if (traced) {
    const results::Trace trace = trace_once(problems_[index], settings, registry_, options);
    put(record, trace.lambda, trace.stage_start, trace.iteration, trace.cost);
  } else {
    const results::Run run = run_once(problems_[index], settings, registry_, options);
    put(record, std::vector<double>(run.centers.begin(), run.centers.end()), run.cost, run.max_violation,
        run.seconds, run.iterations, run.merit_evaluations, run.stop_reason, run.error);
  }
  if (stop != nullptr && *stop) return std::nullopt;
  return record;
}

std::size_t Workload::store(std::string_view record) {
  std::uint64_t task = 0;
  take(record, task);
  const auto& [index, configuration, start, traced] = tasks_.at(task);
  results::Configuration& target = result_.instances[index].configurations[configuration];
  if (traced) {
    take(record, target.trace.lambda, target.trace.stage_start, target.trace.iteration, target.trace.cost);
    return task;
  }
  results::Run& run = target.runs[start];
  std::vector<double> centers;
  take(record, centers, run.cost, run.max_violation, run.seconds, run.iterations, run.merit_evaluations,
       run.stop_reason, run.error);
  const std::size_t k = problems_[index].k();
  if (!centers.empty()) run.centers = arma::mat(centers.data(), k, centers.size() / k);
  return task;
}

void Workload::finish() {
  for (std::size_t i = 0; i < problems_.size(); ++i) {
    if (const results::Run* best = results::best_run(result_.instances[i])) {
      const arma::uvec labels = cluster(problems_[i], best->centers).labels;
      result_.instances[i].best_labels.assign(labels.begin(), labels.end());
    }
  }
}

std::size_t thread_count(std::size_t wanted) {
  return wanted == 0 ? static_cast<std::size_t>(omp_get_max_threads()) : wanted;
}

void repeat_in_parallel(std::size_t threads, const std::function<bool()>& step) {
  Flag failed{false};
  std::exception_ptr failure;
#pragma omp parallel num_threads(thread_count(threads))
  try {
    while (!failed && step()) {
    }
  } catch (...) {
    if (!failed.exchange(true)) failure = std::current_exception();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace weber::experiments
