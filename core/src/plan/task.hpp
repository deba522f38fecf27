// A problem with terms as its search sees it, in working units.
#pragma once

#include <limits>
#include <vector>

#include "base/cell.hpp"
#include "single/region.hpp"
#include "weber/solution.hpp"

namespace weber::plan {

inline constexpr Index none = std::numeric_limits<Index>::max();

/// What one place for a center holds, and costs.
struct Lot {
  double capacity = HUGE_VAL;
  double opening = 0;
};

struct Center {
  Place position;
  Lot lot;
  Index site = none;
  Index given = none;     ///< Its number in the problem, if it is fixed or constrained. It then stays open.
  double strictness = 1;  ///< How dear a misfit of its load has had to be, while annealing allows them.
};

struct Plan {
  std::vector<Center> centers;
  std::vector<Index> labels;
};

/// What a problem shares with its summary and its districts.
struct Rules {
  Rules(const Problem& problem, const Space& space_of_problem);

  [[nodiscard]] const Region& region_of(const Center& center) const {
    return center.given == none ? anywhere : regions[center.given];
  }
  [[nodiscard]] Lot lot_of(const Facility& facility) const;

  const Space& space;
  double cost_unit;  ///< A working cost of 1 in the user's units.
  Region anywhere;
  std::vector<Region> regions;
  Lot usual;  ///< Of a center that may be anywhere.
  double min_load;
  bool has_sites;
  bool limits_loads;
  bool wants_fewest;
};

/// The user's own problem, a summary of it, or one district of it.
struct Task {
  explicit Task(const Rules& shared)
      : rules(&shared), points(shared.space.dimension()), sites(shared.space.dimension()) {}

  [[nodiscard]] std::size_t size() const { return points.size(); }
  [[nodiscard]] const Metric& metric() const { return rules->space.metric(); }
  [[nodiscard]] bool has_limits() const { return rules->limits_loads || !reaches.empty(); }
  /// How far a load lies outside what a lot allows.
  [[nodiscard]] double misfit(const Lot& lot, double load) const {
    return std::max(std::max(load - lot.capacity, rules->min_load - load) - leeway, 0.0);
  }
  [[nodiscard]] Place point(Index i) const;
  [[nodiscard]] Center center_at(Index site) const;
  void take_point(const Task& other, Index i);
  void take_site(const Task& other, Index site);

  const Rules* rules;
  PointBlock points;            ///< All of weight 1: kernels take a weight of 0 for padding.
  std::vector<double> weights;  ///< As shares of the largest.
  std::vector<double> loads;
  std::vector<double> reaches;  ///< How far each point's center may be. Empty without a limit.
  PointBlock sites;
  std::vector<Lot> lots;
  std::size_t least = 1;  ///< The number of centers.
  std::size_t most = 1;
  double leeway = 0;  ///< On both limits of a load, where points stand for many and so could be split.
};

/// A plan that keeps the limits beats any that does not.
struct Score {
  double breach = 0;
  std::size_t count = 0;  ///< Of centers, where the fewest are wanted.
  double cost = 0;

  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it misreads <=>
};

[[nodiscard]] Task make_task(const Problem& problem, const Rules& rules);
[[nodiscard]] Score score_of(const Task& task, const Plan& plan);
[[nodiscard]] std::vector<std::vector<Index>> members_of(const Plan& plan);
[[nodiscard]] Rows positions_of(const Plan& plan);
[[nodiscard]] PointBlock block_of(const Rows& positions);
/// Makes `block` these points of the task.
void gather(const Task& task, Indices members, PointBlock& block);

/// The problem's fixed and constrained centers keep their numbers.
[[nodiscard]] Solution to_solution(const Problem& problem, const Task& task, const Plan& plan);

}  // namespace weber::plan
