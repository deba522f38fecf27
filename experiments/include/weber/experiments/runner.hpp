#pragma once

#include <atomic>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string_view>

#include "weber/experiments/cluster.hpp"
#include "weber/experiments/definition.hpp"
#include "weber/experiments/progress.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

/// What to do with work that the folder already holds. A finished result that gets replaced, and unfinished
/// work that is given up, move to the subfolder `previous`.
enum class Earlier {
  resume,             ///< Use each run that is still valid. Refuse to give up unfinished work that has none.
  resume_or_give_up,  ///< Use each run that is still valid.
  restart,            ///< Use nothing.
};

/// Writes a line to standard error.
void print_note(std::string_view text);

struct RunOptions {
  std::filesystem::path out = "results/out";
  /// Of each rank. 0 is one per core, or one in all under MPI. The numbers do not depend on it.
  std::size_t threads = 0;
  Earlier earlier = Earlier::resume;
  const Cluster* cluster = nullptr;
  /// Once it is set, the run saves its place and throws.
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(std::string_view)> on_note = print_note;
  /// Called after each run, on one thread at a time.
  std::function<void(const RunProgress&)> on_progress{};
};

/// Does the runs and writes NAME.h5 and NAME.csv. Whatever ends it early, the next call resumes.
results::Result run_experiment(Plan plan, const RunOptions& options = {});

}  // namespace weber::experiments
