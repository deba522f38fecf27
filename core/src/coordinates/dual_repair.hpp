#pragma once

#include "base/budget.hpp"
#include "column_generation/box_multipliers.hpp"
#include "column_generation/instance.hpp"
#include "location/instance.hpp"

namespace weber::location {

/// What all nodes of the tree for free centers share.
struct FreeCenterSetting {
  const Instance& instance;  ///< Its facilities are the fixed centers.
  const PointBlock& points;
  const column_generation::Instance& geometry;
  const GainKernel& kernel;
};

struct RepairTarget {
  Cell domain;  ///< No center gains more outside it.
  double max_gain;
  double tolerance;  ///< A cell is not halved to bring its bound closer than this to the truth.
  column_generation::BoxMultipliers multipliers;
};

/// Makes prices dual feasible: lowers them until no center, wherever it lies, gains more than `max_gain`.
/// Lower prices only lower the gains, so one pass over the cells will do. Returns the positions that gained
/// too much, or nothing if the budget ran out.
[[nodiscard]] std::optional<std::vector<Place>> repair_duals(const FreeCenterSetting& setting,
                                                             const RepairTarget& target,
                                                             std::vector<double>& prices, Budget& budget);

}  // namespace weber::location
