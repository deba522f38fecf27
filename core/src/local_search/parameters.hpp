// The tuned numbers of the local search.
#pragma once

#include <cstddef>

namespace weber::location::tuning {

/// Limits on loads or distances make the landscape rougher.
struct ByLimits {
  double without;
  double with;

  [[nodiscard]] constexpr double of(bool has_limits) const { return has_limits ? with : without; }
};

// Temperatures, as shares of what a typical change to one cluster costs.
inline constexpr ByLimits first_temperature{0.08, 0.3};
inline constexpr ByLimits last_temperature{0.004, 0.012};
inline constexpr double reheat_above_last = 4;  ///< A reheated district cools from this multiple of the last.
inline constexpr double reheat_below_last = 3;
inline constexpr double first_refining_temperature = 1e-3;
inline constexpr double last_refining_temperature = 1e-4;
inline constexpr double first_assignment_temperature = 0.1;  ///< Where the centers stay.
inline constexpr double cooling_share = 0.75;                ///< Of the work. The rest reheats districts.

// The chances of a random move, in the order in which they are drawn.
inline constexpr double open_or_close = 0.3;
inline constexpr ByLimits reassign_point{0.05, 0.5};
inline constexpr ByLimits shift_center{0.4, 0.25};
inline constexpr double second_relocation = 0.1;

// The same for a move against a violation.
inline constexpr double repair_at_random = 0.15;
inline constexpr double repair_by_opening = 0.2;
inline constexpr double repair_by_reassigning = 0.6;
inline constexpr double repair_with_neighbour = 0.7;

inline constexpr double skip_nearest_center = 0.3;  ///< When a point is reassigned, for each in turn.
inline constexpr double any_site = 0.1;             ///< A far site may be larger or cheaper than a near one.
inline constexpr double detour = 0.2;  ///< That a move which leaves points too far is followed by repairs.
inline constexpr int repairs_in_detour = 6;
inline constexpr double paired_districts = 0.25;

// Loads may leave their limits while annealing, if the room at a center is below this share of a typical
// load.
inline constexpr double tight_packing = 0.4;
inline constexpr double first_load_price =
    20;  ///< For a violation of one mean load, in mean costs of a point.
inline constexpr double penalty_growth = 1.4;
inline constexpr double penalty_decay = 0.97;

inline constexpr std::size_t district_size = 24;
inline constexpr std::size_t district_size_for_large_clusters =
    16;                                          ///< Each move scans the district's points.
inline constexpr std::size_t listed_sites = 12;  ///< Around each point and each site.

// Minimax. A step is a share of the radius.
inline constexpr double radius_share = 0.92;  ///< Of the work. The rest lowers the cost.
inline constexpr double first_radius_step = 0.1;
inline constexpr double last_radius_step = 1e-3;        ///< Below it, any smaller radius will do.
inline constexpr double listings_before_reducing = 10;  ///< A shorter try would not repay the reduction.

// The search by swaps. Its temperatures are shares of what a typical center saves.
inline constexpr std::size_t listed_centers = 4;        ///< A point is listed as far as to this many centers.
inline constexpr std::size_t fewest_to_recombine = 20;  ///< Of centers.
inline constexpr std::size_t forced_swaps = 4;
inline constexpr double most_listed_pairs = 5e7;
inline constexpr double most_measured_pairs = 4e8;
inline constexpr double first_swap_temperature = 0.08;
inline constexpr double concentration_temperature = 0.04;
inline constexpr double rounding_temperature = 0.02;
inline constexpr double last_swap_temperature = 0.008;
inline constexpr double concentration_share = 0.2;  ///< Of the work.
inline constexpr double first_sweeps = 8;           ///< Over all sites, in the first round.
inline constexpr double most_sweeps = 300;
inline constexpr double growth_of_rounds = 1.2;

}  // namespace weber::location::tuning
