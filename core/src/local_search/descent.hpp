#pragma once

#include "local_search/ejection_chains.hpp"
#include "local_search/relocation.hpp"

namespace weber::location {

/// Descends to a nearby local optimum, by ejection chains for the points and relocations for the centers in
/// turn. It looks only at what has changed.
class Descent {
 public:
  Descent(SolutionState& state, Relocation& relocation)
      : state_(state), relocation_(relocation), chains_(state) {}

  /// Gives up once the total is unlikely to fall below `target`.
  void run(double target = HUGE_VAL);
  /// The same after forcing a point to a slot, where it stays for the first pass.
  void run_with(Index point, Index slot, double target);
  /// Closes a slot, and finds its members other ones.
  void close(Index slot);

  double tolerance = 1e-6;  ///< A free center does not move for less than this share of its cost.

  /// Past this much of the state's work, no more chains begin at points that have a cheaper center. Large
  /// full clusters have very many of those.
  double work_limit = HUGE_VAL;

 private:
  void unload(Index slot);
  void fill(Index slot);
  void reassign(Mask changed);
  void relocate_centers();

  SolutionState& state_;
  Relocation& relocation_;
  EjectionChains chains_;
  std::vector<std::pair<double, Index>> queue_;
};

}  // namespace weber::location
