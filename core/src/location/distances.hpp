// What the location model asks of a source of distances. Points and facilities are only indices to it.
#pragma once

#include <limits>
#include <memory>
#include <optional>

#include "base/cell.hpp"

namespace weber::location {

inline constexpr Index none = std::numeric_limits<Index>::max();

/// The terms of a site, of a fixed center, or of a free center.
struct Facility {
  double capacity = HUGE_VAL;
  double min_load = 0;
  double opening_cost = 0;
  bool is_fixed = false;  ///< It is open in every solution.
  double unit_cost = 0;   ///< Of handling a unit of load and bringing it in. A free center's moves with it.
  Index number = none;    ///< Of a fixed center, by which points are assigned to it.
  bool is_dummy = false;  ///< A fixed facility that takes the unserved points. Its distances mean nothing.
};

/// An open facility, or a free center.
struct Center {
  Facility terms;
  Index facility = none;
  Place position{};           ///< Of a free center. Only the source of distances reads it.
  Index region = none;        ///< The source's number for the constraint sets of a free center that has some.
  double penalty_weight = 1;  ///< On a violation of its load, which annealing adapts.

  [[nodiscard]] bool is_free() const { return facility == none; }
  [[nodiscard]] bool stays_open() const { return terms.is_fixed || region != none; }
};

using Centers = std::span<const Center>;
struct Instance;

/// Some of the points, measured against one center after another. Each thread needs its own.
class Cluster {
 public:
  virtual ~Cluster() = default;

  /// Returns the work.
  virtual double select(Indices points) = 0;
  /// In the order of the points. Valid until the next call.
  virtual ConstSpan distances_to(const Center& center) = 0;
};

/// The one step that free centers add to the model. Each thread needs its own.
class CenterMover {
 public:
  struct Outcome {
    double work;
    bool was_held_back;  ///< By the maximum distance. The new position may then be worse than the old.
  };

  virtual ~CenterMover() = default;

  /// Brings the center to within `gap` of a point, as far as its constraint sets allow.
  virtual void move_to_point(Center& center, Index point, double gap) const = 0;
  /// The single-center problem, to a tolerance on the cost. `penalty_weights` has one for each of the
  /// instance's points, on its distance beyond the maximum.
  virtual Outcome optimize(Center& center, Indices members, ConstSpan penalty_weights, double tolerance) = 0;
  /// The 1-center problem: makes the largest distance to a member least. Returns the work.
  virtual double minimize_radius(Center& center, Indices members) = 0;
};

/// Several threads may call it at once. It may leave more numbers in `out` than were asked for.
class Distances {
 public:
  struct Cells {
    std::shared_ptr<const Distances> distances;  ///< With one point for each cell.
    std::vector<Index> cell_of;
    std::vector<double> radii;  ///< No member is farther from any center than its cell is, plus this.
  };

  /// Of one facility. A distance is infinite, or is left out, if the source has none for that pair.
  struct Pairs {
    Indices points;
    ConstSpan distances;
  };

  virtual ~Distances() = default;

  /// From each point to a center.
  virtual void from_points(const Center& center, AlignedVector& out) const = 0;
  /// From a point to each facility. Near ones will do for a shortlist, so a gauge may measure the way back.
  virtual void to_facilities(Index point, AlignedVector& out) const = 0;
  /// For a source that holds them already.
  [[nodiscard]] virtual std::optional<Pairs> stored_pairs(Index /*facility*/) const { return std::nullopt; }
  /// The stored pairs, or else the distances from `all_points`, which are written to `buffer`.
  [[nodiscard]] Pairs pairs_of(Index facility, Indices all_points, AlignedVector& buffer) const {
    if (const std::optional<Pairs> stored = stored_pairs(facility)) return *stored;
    from_points({.terms = {}, .facility = facility}, buffer);
    return {all_points, {buffer.data(), all_points.size()}};
  }
  [[nodiscard]] virtual std::unique_ptr<Cluster> make_cluster() const = 0;
  /// For each point, the nearest of these centers.
  [[nodiscard]] virtual std::vector<Index> nearest(Centers centers, std::size_t threads) const = 0;

  // How far facilities are from each other. That steers the heuristics and the branching, and no bound.
  [[nodiscard]] virtual double separation(Index a, Index b) const = 0;
  virtual void separations(Index facility, AlignedVector& out) const = 0;
  [[nodiscard]] virtual std::vector<Index> nearest_to_facilities(Centers centers,
                                                                 std::size_t threads) const = 0;

  [[nodiscard]] virtual std::shared_ptr<const Distances> subset(Indices points, Indices facilities) const = 0;
  /// The same points, with these centers as the facilities.
  [[nodiscard]] virtual std::shared_ptr<const Distances> with_facilities(Centers centers) const = 0;
  /// Of measuring so many points against so many centers, in the units of Budget.
  [[nodiscard]] virtual double work(std::size_t points, std::size_t centers) const = 0;
  /// How many other centers may compete for the points of one.
  [[nodiscard]] virtual std::size_t neighbour_count() const = 0;

  // Only coordinates have these two.
  [[nodiscard]] virtual std::unique_ptr<CenterMover> make_mover(const Instance& /*instance*/) const {
    return nullptr;
  }
  /// At least `count` cells, none of several points with a load above `max_load`.
  [[nodiscard]] virtual std::optional<Cells> aggregate(const Instance& /*instance*/, std::size_t /*count*/,
                                                       double /*max_load*/) const {
    return std::nullopt;
  }
};

}  // namespace weber::location
