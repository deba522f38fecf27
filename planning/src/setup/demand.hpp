// Weights and loads from a table of their own, such as one of orders.
#pragma once

#include "setup/table_log.hpp"

namespace weber::planning {

/// How the points are read if the request has such a table.
[[nodiscard]] datasets::ReadOptions reading_beside_demand(datasets::ReadOptions reading);

/// Each point gets the sums of the rows that have its id. The two columns of ids are those that the request
/// names, or else the pair with one header, or else the only pair under which most rows have a point.
void join_demand(const TableSource& source, const Request& request, datasets::PointTable& points,
                 TableLog& log, const OnNote& note);

}  // namespace weber::planning
