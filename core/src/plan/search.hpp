#pragma once

#include "base/stopwatch.hpp"
#include "plan/task.hpp"

namespace weber::plan {

struct Found {
  Plan plan;  ///< It may break the limits.
  StopReason stop_reason;
  bool loads_cannot_fit;  ///< Proven, wherever the centers stand.
};

/// `search` for a problem with terms.
[[nodiscard]] Found search(const Problem& problem, const Task& task, const Options& options,
                           const Stopwatch& stopwatch);

/// What it plans: in step with the points, up to a few seconds.
[[nodiscard]] double planned_work(const Task& task);

}  // namespace weber::plan
