#pragma once

#include "coordinates/coordinate_distances.hpp"

namespace weber::location {

/// Stands in for a weight of 0, which kernels take for padding.
inline constexpr double least_weight = 1e-30;

/// After a free center has moved, and with it its distances from the suppliers.
void update_unit_cost(const CoordinateDistances& source, const Instance& instance, Center& center);

/// The single-center problem with a maximum distance to each point, by an exact penalty and Shor's
/// r-algorithm. If no position is near enough to all points, the center ends where it comes closest.
[[nodiscard]] std::unique_ptr<CenterMover> make_center_mover(const CoordinateDistances& source,
                                                             const Instance& instance);

}  // namespace weber::location
