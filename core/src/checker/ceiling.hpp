#pragma once

#include <string>

#include "checker/cells.hpp"

namespace weber::checker {

/// Confirms that a center within `sets` gains at most `ceiling`, after tolls. Returns what stands against
/// that, or nothing.
[[nodiscard]] std::string refute_ceiling(const Problem& problem, const std::vector<ConvexSet>& sets,
                                         const Vector& prices, const std::vector<Toll>& tolls, double ceiling,
                                         const Vector& hint);

}  // namespace weber::checker
