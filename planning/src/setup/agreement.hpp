// Whether another table's positions can be compared with those of the points.
#pragma once

#include "weber/planning/subject.hpp"

namespace weber::planning {

/// Refuses two coordinate systems, and notes columns that are paired only by their order. `name` is the
/// table's.
void check_agreement(const datasets::PointTable& points, const datasets::PointTable& table,
                     const std::string& name, bool is_paired_by_guess, const std::string& advice,
                     const OnNote& note);

}  // namespace weber::planning
