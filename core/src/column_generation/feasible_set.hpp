#pragma once

#include <vector>

#include "kernels/gains.hpp"
#include "weber/problem.hpp"

namespace weber::column_generation {

/// A center's sets as halfspaces and balls, whose tangents have closed forms.
class FeasibleSet {
 public:
  /// <normal, x - anchor> <= offset or, without a normal, distance(x, anchor) <= offset.
  struct Constraint {
    Place anchor;
    Place normal;  ///< Of length 1.
    double offset;

    bool operator==(const Constraint&) const = default;
  };

  struct Violation {
    const Constraint* constraint;
    double distance;  ///< Negative inside.
  };

  /// `gains` must outlive this.
  FeasibleSet(const Problem& problem, std::size_t center, const GainKernel& gains);

  bool operator==(const FeasibleSet&) const = default;
  [[nodiscard]] bool empty() const { return constraints_.empty(); }

  /// The constraint that x breaks most, or comes nearest to. There must be one.
  [[nodiscard]] Violation worst(const Place& x) const;
  /// A plane that is not negative anywhere in the cell where the constraint holds. It is tight at z.
  [[nodiscard]] Plane cut(const Constraint& constraint, const Frame& frame, const Place& z) const;
  /// Projects x onto the constraints in turn. Returns whether it then keeps them all, but for rounding.
  bool restore(Place& x) const;

 private:
  std::vector<Constraint> constraints_;
  const GainKernel* sphere_;  ///< Null in flat space.
};

}  // namespace weber::column_generation
