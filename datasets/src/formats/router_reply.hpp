// The JSON that OSRM, openrouteservice and Valhalla send for a table of routes.
#pragma once

#include "weber/datasets/read_distances.hpp"

namespace weber::datasets {

/// Any JSON object that is no GeoJSON.
[[nodiscard]] bool is_router_reply(std::string_view bytes);
void read_router_reply(std::string bytes, const DistanceOptions& options, DistanceData& out);

}  // namespace weber::datasets
