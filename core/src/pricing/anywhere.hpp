// The bound for centers that may lie anywhere.
#pragma once

#include <functional>

#include "bound/meter.hpp"
#include "weber/proof.hpp"

namespace weber::pricing {

/// Above this, the cells are too many.
inline constexpr std::size_t max_ceiling_dimension = 3;

struct Ceiled {
  double bound = 0;
  Certificate::Ceiling certificate{};
};

/// Prices come from a pool of places that act as sites, and are then shaved so that they hold everywhere. The
/// places that needed shaving join the pool. It ignores constraint sets and the minimum load.
[[nodiscard]] Ceiled bound_anywhere(const Problem& problem, const Solution& solution,
                                    std::size_t most_centers, double gap, bound::Meter& meter,
                                    const std::function<void(double)>& on_bound);

}  // namespace weber::pricing
