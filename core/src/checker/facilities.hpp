#pragma once

#include "checker/cells.hpp"

namespace weber::checker {

/// Limits on loads are loosened by this share, which is beyond all rounding.
inline constexpr double load_allowance = 5e-10;

/// The fixed centers, then a dummy that takes any unserved points, and then the sites, with what they gain at
/// given prices.
class Facilities {
 public:
  /// With `counting`, each site costs 1, and all else nothing. No point is served from beyond `reach`.
  Facilities(const Problem& problem, bool counting, double reach);
  Facilities(const Problem& problem, bool counting);

  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  /// This and all other numbers of centers here include the dummy.
  [[nodiscard]] std::size_t fixed() const { return fixed_; }
  [[nodiscard]] std::size_t dummies() const { return problem_.may_leave_unserved() ? 1 : 0; }
  [[nodiscard]] double opening(std::size_t f) const;
  /// Rounded up.
  [[nodiscard]] double capacity(std::size_t f) const;
  [[nodiscard]] double min_load(std::size_t f) const { return terms_[f].min_load.value_or(0); }
  [[nodiscard]] bool differ_in_capacity() const;
  /// Each point's distance, rounded down. Infinity for a pair that a table lacks, and at the dummy.
  [[nodiscard]] Vector distances(std::size_t f) const;
  /// Under a minimum coverage: the share of the weight that each point leaves uncovered if it goes there.
  [[nodiscard]] Vector uncovered_shares(std::size_t f) const;
  /// What it gains from each point: minus infinity from one that it may not serve.
  [[nodiscard]] Vector margins(std::size_t f, const Vector& prices) const;
  /// At most this much in all, after its opening cost, if it must serve some of the points.
  [[nodiscard]] double gain(std::size_t f, Vector margins, double min_load,
                            const std::vector<std::size_t>& served) const;
  /// No solution has fewer centers, given the problem's range and its total load.
  [[nodiscard]] std::size_t fewest_centers() const;
  /// Every solution costs a whole number.
  [[nodiscard]] bool has_whole_costs() const;

 private:
  [[nodiscard]] bool is_dummy(std::size_t f) const { return dummies() > 0 && f + 1 == fixed_; }
  [[nodiscard]] std::size_t column_of(std::size_t f) const { return f < fixed_ ? f : f - dummies(); }
  /// For each unit of load, rounded down.
  [[nodiscard]] double unit_cost(std::size_t f) const;

  const Problem& problem_;
  bool counting_;
  bool counts_money_;
  double reach_;
  arma::vec weights_;  ///< With the rates.
  std::vector<Vector> points_;
  std::vector<Vector> positions_;
  std::vector<Facility> terms_;
  std::vector<std::size_t> centers_;  ///< The number in the problem of each fixed center.
  std::size_t fixed_ = 0;
  mutable std::vector<Vector> known_;  ///< Distances, as far as memory allows. Each facility has one thread.
};

/// Rounded up.
[[nodiscard]] double reach_of(const Problem& problem);
/// How far a unit of load comes from the suppliers to a place, rounded down.
[[nodiscard]] double inbound_distance(const Problem& problem, const Vector& place);

}  // namespace weber::checker
