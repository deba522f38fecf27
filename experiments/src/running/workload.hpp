#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "weber/experiments/registry.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

using Flag = std::atomic<bool>;

/// One timed and scored run. A method that throws gives a failed run.
[[nodiscard]] results::Run run_once(const Problem& problem, const results::Settings& settings,
                                    const Registry& registry, const Options& options);
/// The options of a run, whose seed depends on nothing but the experiment's and the number of the start.
[[nodiscard]] Options options_of(const results::Settings& settings, const Registry& registry,
                                 const results::Instance& instance, std::uint64_t seed, std::size_t start);

/// A plan as numbered tasks: its timed runs, then its traces. A task's outcome travels as a record of bytes.
class Workload {
 public:
  /// Keeps references to both.
  Workload(results::Result& result, const Registry& registry);

  [[nodiscard]] std::size_t size() const { return tasks_.size(); }
  [[nodiscard]] bool is_timed(std::size_t task) const { return !tasks_[task].traced; }
  /// Safe on many threads, also during `store`. Returns nothing if `stop` cut the task short.
  [[nodiscard]] std::optional<std::string> perform(std::size_t task, const Flag* stop) const;
  /// Puts a record into the result, and returns its task.
  std::size_t store(std::string_view record);
  /// Completes the result once every record is in.
  void finish();

 private:
  struct Task {
    std::size_t instance;
    std::size_t configuration;
    std::size_t start;
    bool traced;
  };

  results::Result& result_;
  const Registry& registry_;
  std::vector<Problem> problems_;
  std::vector<Task> tasks_;
};

/// Each of `threads` threads (0: one per core) calls `step` until it returns false or any call throws.
void repeat_in_parallel(std::size_t threads, const std::function<bool()>& step);
[[nodiscard]] std::size_t thread_count(std::size_t wanted);

}  // namespace weber::experiments
