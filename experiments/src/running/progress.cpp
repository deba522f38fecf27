#include "weber/experiments/progress.hpp"

#include <fmt/format.h>

#include <cmath>

namespace weber::experiments {

std::string progress_bar(const RunProgress& progress) {
  constexpr std::size_t width = 20;
  const std::size_t filled = progress.total == 0 ? width : width * progress.done / progress.total;
  std::string line = fmt::format("[{}{}] {}/{} runs", std::string(filled, '#'),
                                 std::string(width - filled, '.'), progress.done, progress.total);
  if (progress.done > progress.resumed && progress.done < progress.total) {
    const double per_run = progress.seconds / static_cast<double>(progress.done - progress.resumed);
    const long left = std::lround(std::ceil(per_run * static_cast<double>(progress.total - progress.done)));
    line += fmt::format(", {}:{:02} left", left / 60, left % 60);
  }
  return line;
}

}  // namespace weber::experiments
