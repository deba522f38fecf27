#pragma once

#include "plan/chains.hpp"
#include "plan/placer.hpp"

namespace weber::plan {

/// Takes a board to a nearby local optimum, by turns of chains for the points and better places for the
/// centers. It looks only at what has changed.
class Descent {
 public:
  Descent(Board& board, Placer& placer) : board_(board), placer_(placer), chains_(board) {}

  /// Gives up once the total is unlikely to fall below `aim`.
  void settle(double aim = HUGE_VAL);
  /// The same after forcing a point to a slot, where it stays for the first turn.
  void settle_with(Index point, Index slot, double aim);
  /// Closes a slot, and finds its members other ones.
  void evict(Index slot);

  double tolerance = 1e-6;  ///< A free center does not move for less than this share of its cost.

  /// Past this much of the board's work, no more chains are tried for points that would rather be elsewhere.
  /// Large full clusters have very many of those.
  double patience = HUGE_VAL;

 private:
  void relieve(Index slot);
  void fill(Index slot);
  void reseat(Mask stirred);
  void replace_centers();

  Board& board_;
  Placer& placer_;
  Chains chains_;
  std::vector<std::pair<double, Index>> queue_;
};

}  // namespace weber::plan
