#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace weber {

/// Returns the value at its first argument and writes the gradient to its second, or returns nothing to stop.
using SmoothFunction = std::function<std::optional<double>(std::span<const float>, std::span<float>)>;

/// L-BFGS for a smooth convex function whose curvature is about 1, in at most this many evaluations. It ends
/// early once the gradient has shrunk by `reduction`.
void minimize_lbfgs(const SmoothFunction& function, std::vector<float>& x, std::size_t evaluations,
                    double reduction);

}  // namespace weber
