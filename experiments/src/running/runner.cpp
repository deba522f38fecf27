#include "weber/experiments/runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <iostream>

#include "defining/methods.hpp"
#include "programs/program.hpp"
#include "running/bounds.hpp"
#include "running/distribute.hpp"
#include "running/outputs.hpp"
#include "weber/datasets/text.hpp"
#include "weber/results/provenance.hpp"

namespace weber::experiments {
namespace {

void note_failures(const results::Result& result, const RunOptions& options) {
  std::size_t count = 0;
  std::string first;
  for (const results::Instance& instance : result.instances) {
    for (const results::Configuration& configuration : instance.configurations) {
      for (const results::Run& run : configuration.runs) {
        if (run.failed() && count++ == 0) first = configuration.settings.method + ": " + run.error;
      }
    }
  }
  if (count > 0)
    options.on_note(fmt::format("{} of {} runs failed, first {}", count, result.run_count(), first));
}

void complete(Plan& plan, Workload& workload, Outputs& outputs, const RunOptions& options,
              RunProgress& progress) {
  results::Result& result = plan.result;
  std::vector<bool> done(workload.size());
  const auto mark = [&](std::size_t task) {
    progress.done += !done[task] && workload.is_timed(task) ? 1 : 0;
    done[task] = true;
  };
  if (const auto earlier = std::exchange(outputs.earlier, std::nullopt)) {
    for (const std::size_t task : workload.adopt(*earlier)) mark(task);
  }
  for (const std::string& record : std::exchange(outputs.resumed, {})) mark(workload.store(record));
  progress.resumed = progress.done;
  if (progress.resumed > 0) {
    options.on_note(
        fmt::format("resuming {}: {} of {} runs are done", result.name, progress.done, progress.total));
  }

  const auto began = std::chrono::steady_clock::now();
  const auto collect = [&](std::string_view record) {
    outputs.append(record);
    mark(workload.store(record));
    progress.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    if (options.on_progress) options.on_progress(progress);
  };
  const std::size_t ranks = options.cluster != nullptr ? options.cluster->size() : 1;
  const std::size_t threads = ranks > 1 && options.threads == 0 ? 1 : thread_count(options.threads);
  Job job{result, workload, {}, threads, options.interrupt, collect};
  for (std::size_t task = 0; task < done.size(); ++task) {
    if (!done[task]) job.tasks.push_back(task);
  }
  const std::vector<std::size_t> shares = distribute(job, ranks);
  if (std::find(done.begin(), done.end(), false) != done.end()) throw std::runtime_error("interrupted");

  workload.finish();
  add_bounds(plan, threads, options.interrupt);
  result.provenance = results::current_provenance();
  result.provenance.insert({{"threads", std::to_string(threads)},
                            {"ranks", std::to_string(ranks)},
                            {"tasks_per_rank", fmt::to_string(fmt::join(shares, " "))},
                            {"resumed_runs", std::to_string(progress.resumed)}});
  for (const auto& [name, entry] : plan.registry.methods()) {
    if (result.fingerprint.contains(program_fact(name)))
      result.provenance[program_fact(name)] = entry.program->command();
  }
  outputs.commit(result);
}

}  // namespace

void print_note(std::string_view text) {
  datasets::print_note(text);
}

results::Result run_experiment(Plan plan, const RunOptions& options) {
  for (const std::string& text : plan.notes) options.on_note(text);
  Workload workload(plan.result, plan.registry, plan.traces);
  Outputs outputs(plan.result, workload, options);
  if (outputs.finished) {
    plan.result = std::move(*outputs.finished);
  } else {
    RunProgress progress{.total = plan.result.run_count()};
    try {
      complete(plan, workload, outputs, options, progress);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(fmt::format("{}. {} of the {} runs of {} are saved: the same command resumes",
                                           error.what(), progress.done, progress.total, plan.result.name));
    }
  }
  note_failures(plan.result, options);
  return std::move(plan.result);
}

}  // namespace weber::experiments
