// The lower bound for problems with terms. Each point gets a price, and each facility takes the points that
// it gains most from. docs/proofs.md gives the mathematics.
#pragma once

#include "bound/ground.hpp"
#include "plan/task.hpp"

namespace weber::pricing {

using plan::none;

/// A fixed center, a site, or a place that stands in for the whole space.
struct Stand {
  Place position;
  double capacity;
  double opening;
};

/// A problem in the user's units, with each limit loosened and each cost lowered beyond all rounding.
struct Field {
  /// For the solutions with at most `most_centers`.
  Field(const Problem& problem, const bound::Ground& shared_ground, std::size_t most_centers);

  [[nodiscard]] std::size_t size() const { return weights.size(); }
  [[nodiscard]] Stand stand_at(Place position, const Facility& facility) const;
  /// Writes each point's cost at a place, or infinity if it is out of reach.
  void costs_at(const Place& position, std::vector<double>& out) const;
  /// Makes the cost of a solution the number of its centers that are not fixed.
  void count_centers();

  const bound::Ground* ground;
  PointBlock points;
  std::vector<double> weights;  ///< On the globe, they include its radius.
  std::vector<double> loads;
  double min_load;
  double reach;  ///< On the globe, an angle.
  bool limits_loads;
  bool has_sites;
  std::vector<Stand> stands;  ///< The fixed centers come first.
  std::size_t fixed = 0;
  std::size_t least;  ///< Of the other stands, this many are used at least.
  std::size_t most;
};

enum class Use : std::uint8_t { undecided, open, closed };

struct Pairing {
  Index point;
  Index stand;
  bool serves;
};

/// At most, or at least, this many of some stands are used.
struct Quota {
  std::vector<Index> stands;
  std::size_t count;
  bool at_most;
  Cell cell{};  ///< Without sites: what holds those stands.

  /// With this sign, both kinds read sign * used <= sign * count.
  [[nodiscard]] double sign() const { return at_most ? 1 : -1; }
};

/// What is settled about some of the solutions.
struct Restrictions {
  explicit Restrictions(const Field& field) : uses(field.stands.size()) {
    std::fill_n(uses.begin(), field.fixed, Use::open);
  }

  std::vector<Use> uses;
  std::vector<Pairing> pairings;
  std::vector<Quota> quotas;  ///< Their tolls follow the points' prices.
};

}  // namespace weber::pricing
