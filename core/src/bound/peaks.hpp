// The highest gain that a center can have anywhere. This is the only step that a bound rests on.
#pragma once

#include <optional>

#include "bound/branch.hpp"
#include "bound/ground.hpp"
#include "bound/meter.hpp"

namespace weber::bound {

struct PeakSearch {
  double
      tolerance;  ///< How far a ceiling may end above the highest peak, or above the aim if that is higher.
  double looseness;  ///< It may also end higher by this share of the peak's excess over the aim.
  double window;     ///< Sites this far below the aim are still worth reporting.
};

struct Peaks {
  Bound bound;
  std::vector<Site> sites;  ///< The best of each neighbourhood.
};

/// Branch and bound over cells. Returns nothing if the meter stops it, or the numbers overflow.
[[nodiscard]] std::optional<Peaks> find_peaks(const Ground& ground, const Branch& branch,
                                              const Prices& prices, const PeakSearch& search, Meter& meter);

/// sum_i min(u_i, cost at a fixed center) - sum of tolls times quotas - sum of ceilings, rounded down.
[[nodiscard]] double value_of(const Ground& ground, const Branch& branch, const Prices& prices);

}  // namespace weber::bound
