#pragma once

#include "base/generator.hpp"
#include "plan/task.hpp"

namespace weber::plan {

/// Some centers with their points and the sites among them: a problem of its own.
struct District {
  Task task;
  Plan plan;
  std::vector<Index> points;  ///< Their numbers in the whole, as are those of the sites.
  std::vector<Index> sites;
};

/// Random districts of at most `size` centers. With `in_pairs`, each is two patches from anywhere, which lets
/// a center move far.
[[nodiscard]] std::vector<District> divide(const Task& task, const Plan& plan, std::size_t size,
                                           bool in_pairs, Generator& generator, std::size_t threads);
[[nodiscard]] Plan unite(const std::vector<District>& districts, std::size_t points);

}  // namespace weber::plan
