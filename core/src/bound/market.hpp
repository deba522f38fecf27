#pragma once

#include <cstdint>

#include "bound/branch.hpp"

namespace weber::bound {

/// How large a change matters. Clusters differ in size, but at the best prices they all gain the same.
struct Scales {
  double gain;                 ///< Of one center.
  std::vector<double> points;  ///< Each point's part of that.
  /// Each point's group in a good solution, and how much its price rises with that group's ceiling.
  std::vector<std::pair<std::uint32_t, float>> stakes;
};

/// Where the search for one branch's prices stands.
struct Market {
  static constexpr double longest_stride = 8;

  Prices prices;
  std::vector<Site> sites;
  /// The centers that each group leaves unused, then the room that each quota leaves.
  std::vector<double> slacks;
  double heat = 0.1;               ///< How far the dual is smoothed, as a share of the scales.
  double stride = longest_stride;  ///< How far a price moves in a round if nothing holds it, likewise.
};

/// By how much a site with this gain is above its ceiling, after tolls.
inline double excess_of(const Site& site, double gain, const Branch& branch, const Prices& prices) {
  double excess = gain - prices.ceilings[site.group];
  for (std::size_t q = 0; q < branch.size(); ++q)
    excess -= branch[q].cell.contains(site.place) ? branch[q].sign() * prices.tolls[q] : 0;
  return excess;
}

}  // namespace weber::bound
