#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "running/run_keys.hpp"
#include "weber/experiments/registry.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

using Flag = std::atomic<bool>;

/// A plan as numbered tasks: its timed runs, then its traces. A task's outcome travels as a record of bytes,
/// which begins with the run's key.
class Workload {
 public:
  /// Keeps references to both. The timed runs have the same numbers with traces and without.
  Workload(results::Result& result, const Registry& registry, bool with_traces = true);

  [[nodiscard]] std::size_t size() const { return tasks_.size(); }
  [[nodiscard]] bool is_timed(std::size_t task) const { return !tasks_[task].traced; }
  /// Safe on many threads, also during `store`. Returns nothing if `stop` cut the task short.
  [[nodiscard]] std::optional<std::string> perform(std::size_t task, const Flag* stop) const;
  /// False for a record of another plan that this one cannot use.
  [[nodiscard]] bool has_task_of(std::string_view record) const;
  /// Puts a record into the result, and returns its task.
  std::size_t store(std::string_view record);
  /// Copies the runs and traces that are still valid, and returns their tasks. A failed run gets another try.
  std::vector<std::size_t> adopt(const results::Result& earlier);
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
  RunKeys keys_;
  std::vector<Task> tasks_;
  std::unordered_map<std::uint64_t, std::size_t> task_by_key_;
};

/// Each of `threads` threads (0: one per core) calls `step` until it returns false or any call throws.
void repeat_in_parallel(std::size_t threads, const std::function<bool()>& step);
[[nodiscard]] std::size_t thread_count(std::size_t wanted);

}  // namespace weber::experiments
