// How the gains of many sites change with the prices. This only steers the search for prices, and no bound
// rests on it, so single precision serves.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/point_block.hpp"

namespace weber {

/// One number for each point of a tile.
struct alignas(32) FloatTile {
  std::array<float, PointBlock::tile> of;
};

/// A site's margins u_i - w_i rho(x - a_i), for the tiles in which some point gains, or nearly does.
struct Margins {
  std::span<const std::uint32_t> tiles;  ///< Ascending.
  const FloatTile* values;

  /// Calls take(point, margin).
  template <class Take>
  void for_each(const Take& take) const {
    for (std::size_t t = 0; t < tiles.size(); ++t) {
      for (std::size_t lane = 0; lane < PointBlock::tile; ++lane)
        take(tiles[t] * PointBlock::tile + lane, values[t].of[lane]);
    }
  }
};

/// Each price's change, and the rounding of its hinge max(0, t): a parabola for |t| < width / 2.
struct PriceChanges {
  const float* change;
  const float* width;
  const float* per_width;
};

/// The sum of the rounded hinges after the changes, less that of the exact hinges before them.
double gain_change(const Margins& margins, const PriceChanges& prices);
/// Adds `share` times the slope of each rounded hinge to its point's entry.
void add_service(const Margins& margins, const PriceChanges& prices, float share, float* service);

}  // namespace weber
