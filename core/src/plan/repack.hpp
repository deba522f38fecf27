// A plan whose loads fit, for where local search finds none.
#pragma once

#include "plan/bin_packing.hpp"
#include "plan/task.hpp"

namespace weber::plan {

/// If a packing is found, it replaces the plan, of which only the given centers stay. It ignores all
/// distances.
[[nodiscard]] Packing::End repack(const Task& task, Plan& plan, double steps,
                                  const std::function<bool()>& is_interrupted);

}  // namespace weber::plan
