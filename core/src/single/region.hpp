#pragma once

#include <optional>
#include <vector>

#include "geometry/space.hpp"

namespace weber {

/// Where one center may be, in working coordinates: anywhere, at one position, or in all of its sets.
class Region {
 public:
  Region() = default;
  Region(const Space& space, const std::vector<ConvexSet>& sets, const std::optional<arma::vec>& position);

  [[nodiscard]] bool is_free() const { return anchor_.empty(); }
  [[nodiscard]] bool is_fixed() const { return fixed_; }
  /// No point is in all the sets, or the fixed position is not, even allowing for rounding.
  [[nodiscard]] bool is_empty() const { return empty_; }
  [[nodiscard]] bool contains(ConstSpan x) const {
    return is_free() || violation(x) <= tolerance_ + rounding_ * length(x);
  }

  /// The largest distance from x to a set. `normal`, if given, gets a subgradient of that.
  [[nodiscard]] double violation(ConstSpan x, Span normal = {}) const;
  /// Moves x to a point of the region, near the nearest one.
  void restore(Span x) const;

 private:
  /// A ball on the sphere.
  struct Cap {
    std::vector<double> axis;
    double angle;
  };

  [[nodiscard]] std::size_t set_count() const { return sets_.size() + caps_.size(); }
  /// The distance from x to one set, and the step that leads there.
  double step_into(std::size_t set, ConstSpan x, Span step) const;
  void project_in_turn(Span x) const;
  void find_anchor(const Space& space);

  std::vector<ConvexSet> sets_;
  std::vector<Cap> caps_;
  std::vector<double> anchor_;  ///< The point that violates the sets least.
  bool fixed_ = false;
  bool empty_ = false;
  double tolerance_ = 0;
  double rounding_ = 0;  ///< Relative. A center among far points is beyond what the tolerance allows for.
};

}  // namespace weber
