// The single-source capacitated facility location problem, which holds the p-median problem, the
// uncapacitated problem and set covering as special cases. docs/planning.md gives the formula.
#pragma once

#include "location/distances.hpp"

namespace weber::location {

/// A whole problem, its aggregation into cells, or one district of it.
struct Instance {
  [[nodiscard]] std::size_t size() const { return weights.size(); }
  [[nodiscard]] bool has_sites() const { return !free_center; }
  [[nodiscard]] bool limits_distances() const { return !max_distances.empty(); }
  [[nodiscard]] bool has_limits() const { return limits_loads || limits_distances(); }

  /// The cost of a pair, for the search and for the bound.
  [[nodiscard]] double cost(std::size_t i, double distance) const { return weights[i] * distance; }
  [[nodiscard]] bool allows(Index i, double distance) const {
    return !limits_distances() || distance <= max_distances[i];
  }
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
  std::vector<Facility> facilities{};     ///< In a whole problem, the fixed centers come before the sites.
  std::optional<Facility> free_center{};  ///< Without sites: the terms of each center that is not fixed.
  std::size_t least = 1;                  ///< The number of centers, the fixed ones included.
  std::size_t most = 1;
  bool limits_loads = false;
  bool wants_fewest = false;  ///< Fewer centers count before a lower cost.
  double load_tolerance = 0;  ///< On both limits, where points stand for many and so could be split.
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
  double cost = 0;

  [[nodiscard]] bool is_feasible() const { return violation == 0; }
  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it misreads <=>
};

[[nodiscard]] Score score_of(const Instance& instance, const Solution& solution);

}  // namespace weber::location
