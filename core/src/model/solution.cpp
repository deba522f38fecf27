#include "weber/solution.hpp"

#include <array>

namespace weber {

std::string_view to_string(StopReason reason) {
  static constexpr std::array names{"converged",  "smoothing_limit", "penalty_limit", "iteration_limit",
                                    "work_limit", "time_limit",      "interrupted"};
  return names.at(static_cast<std::size_t>(reason));
}

std::size_t Solution::iterations() const {
  std::size_t total = 0;
  for (const Stage& stage : stages) total += stage.iterations;
  return total;
}

std::size_t Solution::merit_evaluations() const {
  std::size_t total = 0;
  for (const Stage& stage : stages) total += stage.merit_evaluations;
  return total;
}

}  // namespace weber
