#pragma once

#include "checker/cells.hpp"

namespace weber::checker {

/// Limits on loads are loosened by this share, which is beyond all rounding.
inline constexpr double load_allowance = 5e-10;

/// The fixed centers and then the sites, with what they gain at given prices.
class Facilities {
 public:
  /// With `counting`, distances cost nothing, and each site costs 1.
  Facilities(const Problem& problem, bool counting);

  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] std::size_t fixed() const { return fixed_; }
  [[nodiscard]] double opening(std::size_t f) const;
  /// Rounded up.
  [[nodiscard]] double capacity(std::size_t f) const;
  [[nodiscard]] bool differ_in_capacity() const;
  /// Each point's distance, rounded down. Infinity for a pair that a table lacks.
  [[nodiscard]] Vector distances(std::size_t f) const;
  /// What it gains from each point: minus infinity from one that is out of reach.
  [[nodiscard]] Vector margins(std::size_t f, const Vector& prices) const;
  /// At most this much in all, after its opening cost, if it must serve some of the points.
  [[nodiscard]] double gain(std::size_t f, Vector margins, double min_load,
                            const std::vector<std::size_t>& served) const;
  /// No solution has fewer centers, given the problem's range and its total load.
  [[nodiscard]] std::size_t fewest_centers() const;
  /// The distances come from a table, and every solution costs a whole number.
  [[nodiscard]] bool has_whole_costs() const;

 private:
  const Problem& problem_;
  bool counting_;
  std::vector<Vector> points_;
  std::vector<Vector> positions_;
  std::vector<Facility> terms_;
  std::size_t fixed_ = 0;
  mutable std::vector<Vector> known_;  ///< Distances, as far as memory allows. Each facility has one thread.
};

[[nodiscard]] double reach_of(const Problem& problem);

}  // namespace weber::checker
