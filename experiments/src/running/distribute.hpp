#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "running/workload.hpp"

namespace weber::experiments {

struct Job {
  const results::Result& plan;
  const Workload& workload;
  std::vector<std::size_t> tasks;
  std::size_t threads;  ///< Of each rank.
  const Flag* interrupt;
  /// Gets each record, on one thread at a time.
  std::function<void(std::string_view)> collect;
};

/// Performs the tasks on this process and on ranks 1 to `ranks - 1`, each taking more as it becomes free.
/// Returns how many each rank did, which is fewer than all after an interrupt.
std::vector<std::size_t> distribute(const Job& job, std::size_t ranks);

}  // namespace weber::experiments
