#pragma once

#include <armadillo>
#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "weber/distance_table.hpp"
#include "weber/gauge.hpp"
#include "weber/sets.hpp"

namespace weber {

/// The mean radius of the Earth, which geographic problems treat as a sphere.
inline constexpr double earth_radius_km = 6371.0088;

inline constexpr double km_per_mile = 1.609344;

/// A load or a distance keeps its limit if it is beyond it by at most this share, which rounding may cause.
inline constexpr double limit_tolerance = 1e-12;

/// The terms of one site or fixed center, where they differ from the problem's.
struct Facility {
  std::optional<double> capacity{};
  std::optional<double> opening_cost{};
  std::optional<double> min_load{};
  std::optional<double> handling_cost{};  ///< For each unit of its load.

  [[nodiscard]] bool empty() const { return !capacity && !opening_cost && !min_load && !handling_cost; }
};

/// Where the centers get their loads from. Suppliers have no capacity.
struct Suppliers {
  arma::mat positions{};  ///< Beside `distances`, its rows may have no columns.
  /// One for each, with a sum of 1. Without them, each center takes all from its nearest supplier.
  arma::vec shares{};
  double rate = 1;        ///< For a unit of load over a unit of distance.
  arma::mat distances{};  ///< Beside a table: a row for each supplier, with the table's columns.

  [[nodiscard]] std::size_t size() const { return positions.n_rows; }
};

/// What a plan must respect and pay for, beside the distances. Each point has one center at most.
struct Terms {
  /// What is made least, and is a solution's `cost`. The other two need one k, and leave ties to the cost.
  enum class Objective {
    cost,
    coverage,  ///< The weight that has no center within `max_distance`. Those points are unserved.
    minimax,   ///< The largest distance.
  };

  arma::mat sites{};  ///< If there are any, each center that is not fixed takes one of its own.
  std::vector<Facility> facilities{};    ///< One for each site, or none.
  arma::vec loads{};                     ///< One for each point. Without them, the weights are the loads.
  std::optional<double> capacity{};      ///< Of each center that has none of its own.
  double min_load = 0;                   ///< Likewise.
  std::optional<double> opening_cost{};  ///< Of each center that is not fixed, and has none of its own.
  std::optional<double> max_distance{};
  /// Lets the number of centers be anything from this to k. With opening costs it is the cheapest number.
  /// Without them it is the lowest that keeps the limits.
  std::optional<std::size_t> least_k{};
  /// For a unit of weight over a unit of distance: one for each point, or one for all. Without them, 1.
  arma::vec rates{};
  std::optional<double> handling_cost{};  ///< Of each center that has none of its own.
  Suppliers suppliers{};
  /// Lets a point be unserved, at this cost for each unit of its weight: one for each point, or one for all.
  arma::vec unserved_costs{};
  Objective objective = Objective::cost;
  /// Only this share of the weight must be within `max_distance`. The rest may be any distance away.
  std::optional<double> min_coverage{};
  /// For each point, or for none: the fixed center that must serve it, if any.
  std::vector<std::optional<std::size_t>> assigned{};
};

[[nodiscard]] std::string_view to_string(Terms::Objective objective);
/// From "cost", "coverage" or "minimax".
[[nodiscard]] Terms::Objective parse_objective(std::string_view name);

/// Place k centers x_l to minimise f_F = sum_i w_i min_l rho_F(x_l - a_i).
///
/// Every matrix holds one point or center per row, as in the paper. Centers count from 0 here and from 1
/// in messages. Bad input throws std::invalid_argument, so a Problem that exists is valid.
class Problem {
 public:
  static constexpr std::size_t max_points = 1'000'000'000;
  static constexpr std::size_t max_dimension = 100'000;
  static constexpr std::size_t max_centers = 100'000;
  /// Squared distances of larger coordinates would overflow.
  static constexpr double max_magnitude = 1e100;

  Problem(arma::mat points, std::size_t k, Gauge gauge = Gauge::l2());
  /// Rows of (latitude, longitude) in degrees, with great-circle distances in kilometres.
  static Problem geographic(arma::mat points, std::size_t k);
  /// Points and sites that have no coordinates, so the dimension is 0. The first `fixed` columns are the
  /// first centers, which are fixed. The others are the sites, and `Solution::sites` tells which are used.
  static Problem from_table(DistanceTable distances, std::size_t k, std::size_t fixed = 0);

  /// One weight per point: finite, none negative, not all zero.
  Problem& set_weights(arma::vec weights);
  /// Keeps a center inside one more set. Refuses a set that leaves the center nowhere to be.
  Problem& constrain(std::size_t center, ConvexSet set);
  /// Makes a center an existing facility, which no solver moves.
  Problem& fix(std::size_t center, arma::vec position);
  /// Gives a fixed center terms of its own.
  Problem& set_facility(std::size_t center, const Facility& facility);
  /// Only `search` solves a problem with terms. Sites do not combine with constraint sets. A problem with a
  /// table keeps its sites if these terms have none. Call `fix` first.
  Problem& set_terms(Terms terms);
  /// Takes all distances from a table, whose columns are the fixed centers and then the sites. So call it
  /// after `fix` and `set_terms`. The coordinates then only serve figures and exports.
  Problem& set_distances(DistanceTable distances);
  /// Adds free centers until there are k. Where the terms choose the number of centers, k may so exceed the
  /// number of points, since a fixed center may be of no use to any of them.
  Problem& raise_k(std::size_t k);
  /// Multiplies the distances of a geographic problem: by 1 / km_per_mile for miles, or by 1.2 or so for
  /// roads. The radius of a ball is such a distance too, so call this before `constrain`.
  Problem& scale_distances(double factor);

  [[nodiscard]] const arma::mat& points() const { return points_; }
  /// All ones unless set.
  [[nodiscard]] const arma::vec& weights() const { return weights_; }
  [[nodiscard]] std::size_t size() const { return points_.n_rows; }
  [[nodiscard]] std::size_t dimension() const { return points_.n_cols; }
  [[nodiscard]] std::size_t k() const { return sets_.size(); }
  /// Null unless the distances come from a table.
  [[nodiscard]] const DistanceTable* table() const { return table_ ? &*table_ : nullptr; }
  /// Has no meaning in a geographic problem, or in one with a table.
  [[nodiscard]] const Gauge& gauge() const { return gauge_; }
  [[nodiscard]] bool is_geographic() const { return geographic_; }
  [[nodiscard]] bool is_constrained() const;
  [[nodiscard]] const std::vector<ConvexSet>& sets(std::size_t center) const { return sets_.at(center); }
  [[nodiscard]] const std::optional<arma::vec>& fixed(std::size_t center) const { return fixed_.at(center); }
  [[nodiscard]] std::size_t fixed_count() const;
  /// Of a geographic problem's sphere, in the units of its distances.
  [[nodiscard]] double radius() const { return radius_; }

  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const arma::vec& loads() const { return terms_.loads.empty() ? weights_ : terms_.loads; }
  /// What holds for a center that is at no site, and for a site, with the problem's terms filled in.
  [[nodiscard]] Facility facility_of_center(std::size_t center) const;
  [[nodiscard]] Facility facility_of_site(std::size_t site) const;
  /// The terms of each center that is neither fixed nor at a site.
  [[nodiscard]] Facility common_facility() const;
  /// Each point's weight times its rate.
  [[nodiscard]] arma::vec transport_weights() const;
  /// For all of a point's weight. Infinity if there is no such price.
  [[nodiscard]] double unserved_cost(std::size_t point) const;
  /// No point that is served lies farther from its center: the maximum distance, unless that is only for a
  /// share of the weight.
  [[nodiscard]] std::optional<double> reach() const;
  /// The fewest centers that a solution may have. The fixed and the constrained ones are never left out.
  [[nodiscard]] std::size_t least_k() const;
  [[nodiscard]] bool has_sites() const { return !terms_.sites.empty() || table_; }
  /// Whether the sites are the points, in their order, but for any points that lie at fixed centers.
  [[nodiscard]] bool has_sites_at_points() const;
  [[nodiscard]] bool has_opening_costs() const;
  [[nodiscard]] bool has_capacities() const;
  [[nodiscard]] bool has_min_loads() const;
  [[nodiscard]] bool has_load_limits() const { return has_capacities() || has_min_loads(); }
  [[nodiscard]] bool has_handling_costs() const;
  [[nodiscard]] bool has_suppliers() const { return terms_.suppliers.size() > 0; }
  /// Rates, handling costs, suppliers or a price on unserved points.
  [[nodiscard]] bool has_prices() const;
  [[nodiscard]] bool may_leave_unserved() const;
  /// Some center is neither fixed nor confined to the sites.
  [[nodiscard]] bool has_free_centers() const { return !has_sites() && fixed_count() < k(); }
  /// Limits on loads aside, each point goes to its nearest center.
  [[nodiscard]] bool serves_from_nearest() const;
  /// The number of centers is open, and no opening cost decides it.
  [[nodiscard]] bool wants_fewest() const;
  /// Whether anything but the distances to the nearest of k centers matters.
  [[nodiscard]] bool has_terms() const;
  /// The same problem with no terms, and with its first `k` centers.
  [[nodiscard]] Problem without_terms(std::size_t k) const;

  /// Throws unless `centers` is k finite rows of the problem's dimension, or as few as least_k(). `what`
  /// names them in the message.
  void check_centers(const arma::mat& centers, const char* what = "centers") const;

 private:
  Problem() = default;
  void set_size(std::size_t k);
  [[nodiscard]] bool has_own(std::optional<double> Facility::*term) const;
  void check_prices(const Terms& terms) const;
  void check_suppliers(const Suppliers& suppliers, std::size_t sites) const;
  void check_service(const Terms& terms) const;
  void check_positions(const arma::mat& rows, const char* what) const;
  void check_index(std::size_t center) const;
  void check_room(std::size_t center, const std::vector<ConvexSet>& sets,
                  const std::optional<arma::vec>& position) const;

  arma::mat points_;
  arma::vec weights_;
  Gauge gauge_ = Gauge::l2();
  bool geographic_ = false;
  std::vector<std::vector<ConvexSet>> sets_;
  std::vector<std::optional<arma::vec>> fixed_;
  double radius_ = earth_radius_km;
  Terms terms_;
  std::map<std::size_t, Facility> fixed_facilities_;
  std::optional<DistanceTable> table_;
};

}  // namespace weber
