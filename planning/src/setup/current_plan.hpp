#pragma once

#include "setup/references.hpp"

namespace weber::planning {

/// Today's centers are those that serve a point, and the existing ones. `places` are the problem's first
/// `given` centers, then its sites, and then any others.
[[nodiscard]] CurrentPlan current_plan(const Problem& problem, const Places& places, std::size_t given,
                                       const References& references);

}  // namespace weber::planning
