// Rows that are valid points, but probably stand for "unknown".
#pragma once

#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// Notes the rows that lie far outside all others, as 1e30 or 3.4e38 does.
void note_far_rows(const Table& table, PointTable& points);
/// Notes the rows at latitude 0 and longitude 0, where geocoders put what they cannot find.
void note_null_island(const Table& table, PointTable& points);

}  // namespace weber::datasets
