#pragma once

#include <atomic>

#include "weber/experiments/definition.hpp"

namespace weber::experiments {

/// Gives each problem that has no lower bound one, starting from its best run. Throws if it is interrupted.
void add_bounds(Plan& plan, std::size_t threads, const std::atomic<bool>* interrupt);

}  // namespace weber::experiments
