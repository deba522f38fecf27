// The single-source capacitated facility location problem, which holds the p-median problem, the
// uncapacitated problem and set covering as special cases. docs/planning.md gives the formula.
#pragma once

#include "location/distances.hpp"

namespace weber::location {

/// All but some weight must lie within a radius of its center.
struct MinCoverage {
  std::vector<double> shares{};  ///< Of each point in the whole weight. Empty where there is no such rule.
  double radius = 0;
  double most_uncovered = 0;
  double price = 0;  ///< What the search charges for leaving all uncovered. It adapts this.
};

struct Inbound {
  double rate = 0;
  std::vector<double> shares{};  ///< Of each supplier. Without them, all comes from the nearest.

  /// Of a unit of load, at these distances from the suppliers.
  [[nodiscard]] double cost(ConstSpan distances) const {
    return rate * (shares.empty() ? std::ranges::min(distances) : dot(shares, distances));
  }
};

/// A whole problem, its aggregation into cells, or one district of it.
struct Instance {
  [[nodiscard]] std::size_t size() const { return weights.size(); }
  [[nodiscard]] bool has_sites() const { return !free_center; }
  [[nodiscard]] bool has_dummy() const { return !unserved_costs.empty(); }
  [[nodiscard]] bool has_min_coverage() const { return !coverage.shares.empty(); }
  /// Whether some pairs may be banned. An instance with assigned points has maximum distances too.
  [[nodiscard]] bool limits_distances() const { return !max_distances.empty(); }
  [[nodiscard]] bool has_limits() const { return limits_loads || limits_distances() || has_min_coverage(); }

  /// The cost of a pair, for the search and for the bound.
  [[nodiscard]] double cost(std::size_t i, const Facility& facility, double distance) const {
    return facility.is_dummy ? unserved_costs[i] : weights[i] * distance + loads[i] * facility.unit_cost;
  }
  [[nodiscard]] bool reaches(Index i, double distance) const {
    return !limits_distances() || distance <= max_distances[i];
  }
  [[nodiscard]] bool is_assigned(Index i) const { return !assigned.empty() && assigned[i] != none; }
  [[nodiscard]] bool allows(Index i, const Facility& facility, double distance) const {
    return (facility.is_dummy || reaches(i, distance)) && (!is_assigned(i) || assigned[i] == facility.number);
  }
  /// What a pair counts against a minimum coverage.
  [[nodiscard]] double uncovered(Index i, const Facility& facility, double distance) const {
    return has_min_coverage() && (facility.is_dummy || distance > coverage.radius) ? coverage.shares[i] : 0;
  }
  /// The cost with the search's charge for that.
  [[nodiscard]] double priced_cost(Index i, const Facility& facility, double distance) const {
    return cost(i, facility, distance) + coverage.price * uncovered(i, facility, distance);
  }
  /// Distances::pairs_of, under which the dummy has all points.
  [[nodiscard]] Distances::Pairs pairs_of(Index facility, Indices all_points, AlignedVector& buffer) const;

  /// How far a load lies outside a facility's limits.
  [[nodiscard]] double violation(const Facility& facility, double load) const {
    return std::max(std::max(load - facility.capacity, facility.min_load - load) - load_tolerance, 0.0);
  }

  [[nodiscard]] Center center_at(Index facility) const { return {facilities[facility], facility}; }
  [[nodiscard]] std::vector<Center> centers_at(Indices chosen) const;
  [[nodiscard]] std::size_t fixed_count() const;
  /// With these points and facilities, numbered from 0.
  [[nodiscard]] Instance subset(Indices points, Indices chosen) const;

  std::shared_ptr<const Distances> distances;
  std::vector<double> weights{};
  std::vector<double> loads{};
  std::vector<double> max_distances{};    ///< For each point, or empty.
  std::vector<Facility> facilities{};     ///< In a whole problem, the fixed centers, any dummy, the sites.
  std::optional<Facility> free_center{};  ///< Without sites: the terms of each center that is not fixed.
  std::size_t least = 1;                  ///< The number of centers, the fixed ones and any dummy included.
  std::size_t most = 1;
  bool limits_loads = false;
  bool wants_fewest = false;  ///< Fewer centers count before a lower cost.
  double load_tolerance = 0;  ///< On both limits, where points stand for many and so could be split.
  std::vector<double> unserved_costs{};  ///< For each point, where there is a dummy.
  std::vector<Index> assigned{};         ///< For each point, or empty: a fixed center's number, or none.
  MinCoverage coverage{};
  Inbound inbound{};
  bool nearest_is_cheapest = true;  ///< And is allowed if any is.
  bool serves_most = false;         ///< A lower cost of the unserved points counts before all other costs.
  bool counts_sites = false;        ///< Each site costs 1, and all else nothing.
};

struct Solution {
  std::vector<Center> centers;
  std::vector<Index> labels{};

  /// Of each center.
  [[nodiscard]] std::vector<Index> facilities() const;
  [[nodiscard]] std::vector<std::vector<Index>> members() const;
  [[nodiscard]] std::vector<double> loads(const Instance& instance) const;
};

/// Lower is better. So a feasible solution beats any that is not.
struct Score {
  double violation = 0;
  std::size_t count = 0;  ///< Of centers, where the fewest are wanted.
  double unserved =
      0;  ///< The cost of the unserved points, where that counts first. `cost` is then the rest.
  double cost = 0;

  [[nodiscard]] bool is_feasible() const { return violation == 0; }
  /// For the progress reports.
  [[nodiscard]] double reported() const { return is_feasible() ? unserved + cost : HUGE_VAL; }
  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it misreads <=>
};

/// From each point to its center. 0 at the dummy.
[[nodiscard]] std::vector<double> distances_in(const Instance& instance, const Solution& solution);
[[nodiscard]] Score score_of(const Instance& instance, const Solution& solution);
/// How much more is uncovered than may be. Not positive if the solution keeps any minimum coverage.
[[nodiscard]] double lack_of_coverage(const Instance& instance, const Solution& solution);

}  // namespace weber::location
