// A table as the location model's source of distances.
#pragma once

#include "location/distances.hpp"
#include "weber/distance_table.hpp"

namespace weber::location {

/// Each column is a facility. A pair that is absent gets twice this distance, so it counts as too far under
/// any maximum up to this one.
[[nodiscard]] double reach_of(const DistanceTable& table);
[[nodiscard]] std::shared_ptr<const Distances> table_distances(const DistanceTable& table);

}  // namespace weber::location
