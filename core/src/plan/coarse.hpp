#pragma once

#include "plan/task.hpp"

namespace weber::plan {

/// A task in which each point stands for a cell of nearby ones.
class Coarse {
 public:
  Coarse(const Task& whole, std::size_t cells, const Plan& start, std::size_t threads);

  [[nodiscard]] const Task& task() const { return task_; }
  /// The same centers, without labels. They must be those of `start`.
  [[nodiscard]] Plan to_cells(Plan plan) const;
  [[nodiscard]] Plan to_points(Plan plan) const;

 private:
  void choose_sites(const Task& whole, const Plan& start, std::size_t threads);

  Task task_;
  std::vector<Index> cell_of_;
  std::vector<Index> sites_;  ///< Those of the whole that are kept, in ascending order.
};

}  // namespace weber::plan
