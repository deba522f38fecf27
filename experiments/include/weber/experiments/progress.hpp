#pragma once

#include <cstddef>
#include <string>

namespace weber::experiments {

/// How far an experiment is. Counts are of runs.
struct RunProgress {
  std::size_t total = 0;
  std::size_t done = 0;
  std::size_t resumed = 0;  ///< The part of `done` that an earlier attempt left.
  double seconds = 0;       ///< Since this attempt began.
};

/// "[#####...............] 250/1000 runs, 1:30 left"
[[nodiscard]] std::string progress_bar(const RunProgress& progress);

}  // namespace weber::experiments
