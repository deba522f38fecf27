#include "running/workload.hpp"

#include <omp.h>

#include <algorithm>
#include <exception>
#include <numeric>
#include <set>

#include "defining/methods.hpp"
#include "running/bytes.hpp"
#include "running/equal_time.hpp"
#include "weber/evaluate.hpp"
#include "weber/random.hpp"
#include "weber/results/slices.hpp"
#include "weber/results/statistics.hpp"

namespace weber::experiments {

Workload::Workload(results::Result& result, const Registry& registry, bool with_traces)
    : result_(result), registry_(registry), keys_(result) {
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
        if (start < instance.configurations[c].runs.size()) tasks_.push_back({i, c, start, false});
      }
    }
    std::set<std::size_t> drawn;
    for (const results::Slice& slice : results::slices_of(instance))
      drawn.insert(slice.configurations.begin(), slice.configurations.end());
    for (const std::size_t c : drawn) {
      if (instance.configurations[c].settings.method != "search") traces.push_back({i, c, 0, true});
    }
  }
  if (with_traces) tasks_.insert(tasks_.end(), traces.begin(), traces.end());
  for (std::size_t task = 0; task < tasks_.size(); ++task) {
    const auto& [instance, configuration, start, traced] = tasks_[task];
    task_by_key_.emplace(keys_.of(instance, configuration, start, traced), task);
  }
}

std::optional<std::string> Workload::perform(std::size_t task, const Flag* stop) const {
  const auto& [index, configuration, start, traced] = tasks_.at(task);
  const results::Instance& instance = result_.instances[index];
  const Trial trial{instance, problems_[index], instance.configurations[configuration].settings, registry_};
  Options options = trial.options(result_.seed, start);
  options.interrupt = stop;
  std::string record;
  put(record, keys_.of(index, configuration, start, traced));
  if (traced) {
    const results::Trace trace = trial.trace(options);
    put(record, trace.lambda, trace.stage_start, trace.iteration, trace.cost);
  } else {
    const results::Run run = instance.time_budget ? run_with_restarts(trial, options) : trial.run(options);
    put(record, run.centers, run.cost, run.max_violation, run.seconds, run.iterations, run.merit_evaluations,
        run.stop_reason, run.error, run.restarts, run.history);
  }
  if (stop != nullptr && *stop) return std::nullopt;
  return record;
}

bool Workload::has_task_of(std::string_view record) const {
  std::uint64_t key = 0;
  take(record, key);
  return task_by_key_.contains(key);
}

std::size_t Workload::store(std::string_view record) {
  std::uint64_t key = 0;
  take(record, key);
  const std::size_t task = task_by_key_.at(key);
  const auto& [index, configuration, start, traced] = tasks_.at(task);
  results::Configuration& target = result_.instances[index].configurations[configuration];
  if (traced) {
    take(record, target.trace.lambda, target.trace.stage_start, target.trace.iteration, target.trace.cost);
    return task;
  }
  results::Run& run = target.runs[start];
  std::vector<double> centers;
  take(record, centers, run.cost, run.max_violation, run.seconds, run.iterations, run.merit_evaluations,
       run.stop_reason, run.error, run.restarts, run.history);
  const std::size_t k = problems_[index].k();
  run.centers = centers.empty() ? arma::mat{} : arma::mat(centers.data(), k, centers.size() / k);
  return task;
}

std::vector<std::size_t> Workload::adopt(const results::Result& earlier) {
  const RunKeys keys(earlier);
  std::vector<std::size_t> adopted;
  const auto target_of = [&](std::uint64_t key) -> results::Configuration* {
    const auto found = task_by_key_.find(key);
    if (found == task_by_key_.end()) return nullptr;
    const Task& task = tasks_[adopted.emplace_back(found->second)];
    return &result_.instances[task.instance].configurations[task.configuration];
  };
  for (std::size_t i = 0; i < earlier.instances.size(); ++i) {
    for (std::size_t c = 0; c < earlier.instances[i].configurations.size(); ++c) {
      const results::Configuration& source = earlier.instances[i].configurations[c];
      for (std::size_t start = 0; start < source.runs.size(); ++start) {
        if (source.runs[start].failed()) continue;
        if (auto* target = target_of(keys.of(i, c, start, false))) target->runs[start] = source.runs[start];
      }
      if (source.trace.lambda.empty() || source.runs.empty()) continue;
      if (auto* target = target_of(keys.of(i, c, 0, true))) target->trace = source.trace;
    }
  }
  return adopted;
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
