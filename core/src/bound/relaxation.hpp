// The best bound for one branch: column generation for its linear program.
#pragma once

#include <functional>

#include "bound/auction.hpp"

namespace weber::bound {

struct Goal {
  double cost;    ///< Of the best solution known.
  double enough;  ///< A bound this high settles a branch.
  std::function<void(double)> on_bound{};
};

enum class Relaxed {
  settled,
  fractional,  ///< The linear program falls short of the goal, or the rounds no longer gain.
  stopped,     ///< By the meter.
  too_hard,    ///< The peaks cannot be found in any reasonable time.
};

/// Alternates auctions with searches for the peaks, and cools as they agree. `best` only ever rises.
Relaxed relax(const Ground& ground, const Scales& scales, const Branch& branch, const Goal& goal,
              Market& market, Bound& best, Meter& meter);

}  // namespace weber::bound
