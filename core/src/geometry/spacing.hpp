#pragma once

#include "weber/problem.hpp"

namespace weber {

/// The size of the ordinary part of the data, which a few far points do not change.
struct Spacing {
  double gap = 0;        ///< Between neighbours among some tens of the points; 0 if all are one.
  double magnitude = 0;  ///< The largest coordinate of the one of those that is nearest to the origin.
};

/// Points of weight 0 do not count.
Spacing measure_spacing(const Problem& problem);

}  // namespace weber
