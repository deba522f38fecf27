// The tuned numbers of the search without terms.
#pragma once

#include <cmath>
#include <cstddef>

namespace weber {

/// Temperatures, as shares of the mean cost of a cluster.
struct Cooling {
  double first;
  double last;

  [[nodiscard]] double at(double fraction) const { return first * std::pow(last / first, fraction); }
};

namespace tuning {

inline constexpr Cooling from_hot{0.02, 0.002};       ///< For a start from scratch.
inline constexpr Cooling from_warm{0.003, 0.001};     ///< For a solution that is good already.
inline constexpr Cooling after_rounding{1e-3, 1e-4};  ///< For one that a bound's fractions give.
inline constexpr Cooling after_polish{1e-4, 1e-5};

// How far centers are settled, as shares of a cluster's cost.
inline constexpr double move_tolerance = 1e-5;
inline constexpr double final_tolerance = 1e-9;

/// The savings of a repair's rounds fall off about geometrically. It is given up when this many more rounds
/// like the last would not get it accepted.
inline constexpr double rounds_to_wait = 4;
inline constexpr std::size_t max_rounds = 1000;

// The chances of the moves. A border shift takes what the two relocations leave.
inline constexpr double exchange_regions = 0.1;
inline constexpr double far_relocation = 0.4;
inline constexpr double near_relocation = 0.4;
inline constexpr double shift_one_point = 0.2;

}  // namespace tuning
}  // namespace weber
