#pragma once

#include <array>

#include "local_search/solution_state.hpp"

namespace weber::location {

/// Ejection chains (Glover, 1996): a point goes to a full center, which hands one of its own on, and so
/// forth. A chain ends at a center with room, or back where it began. The search is Dijkstra's, over the
/// centers.
class EjectionChains {
 public:
  explicit EjectionChains(SolutionState& state) : state_(state), loads_(state.instance().loads) {}

  /// Makes the best chain that begins with this point, if it lowers the total. A point whose slot is closed
  /// leaves in any case.
  bool improve(Index point);

  Index held = none;  ///< A point that no chain may move.

 private:
  /// How a chain comes to a slot.
  struct Link {
    double change;  ///< Of the total so far, without the penalties of this slot and of the first.
    Index point;
  };

  /// Looks at each slot for a point that has left its own. `change` is without its new cost.
  void extend(Index point, double change);
  void pass_through(Index slot);

  SolutionState& state_;
  const std::vector<double>& loads_;
  std::array<Link, SolutionState::max_slots> links_{};
  Mask reached_ = 0;
  Mask passed_ = 0;

  Index home_ = 0;
  double first_load_ = 0;
  double leaving_ = 0;  ///< The change of the first slot's penalty, unless the chain comes back.
  double bound_ = 0;    ///< Only a change below this can lead to a better chain.
  double best_ = 0;
  Index last_point_ = none;
  Index last_slot_ = 0;
};

}  // namespace weber::location
