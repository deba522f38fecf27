#pragma once

#include "running/one_run.hpp"

namespace weber::experiments {

/// A run that uses the problem's time budget: the method starts again, from new starts, until it is spent.
/// Returns the best of those solves, with the counts of all.
[[nodiscard]] results::Run run_with_restarts(const Trial& trial, Options options);

}  // namespace weber::experiments
