#pragma once

#include <vector>

#include "kernels/gains.hpp"
#include "weber/problem.hpp"

namespace weber::bound {

/// A center's sets as halfspaces and balls, whose tangents have closed forms.
class Limits {
 public:
  /// <normal, x - anchor> <= offset or, without a normal, distance(x, anchor) <= offset.
  struct Limit {
    Place anchor;
    Place normal;  ///< Of length 1.
    double offset;

    bool operator==(const Limit&) const = default;
  };

  struct Breach {
    const Limit* limit;
    double distance;  ///< Negative inside.
  };

  /// `gains` must outlive this.
  Limits(const Problem& problem, std::size_t center, const GainKernel& gains);

  bool operator==(const Limits&) const = default;
  [[nodiscard]] bool empty() const { return limits_.empty(); }

  /// The limit that x breaks most, or comes nearest to. There must be one.
  [[nodiscard]] Breach worst(const Place& x) const;
  /// A plane that is not negative anywhere in the cell where the limit holds. It is tight at z.
  [[nodiscard]] Plane cut(const Limit& limit, const Frame& frame, const Place& z) const;
  /// Projects x onto the limits in turn. Returns whether it then keeps them all, but for rounding.
  bool restore(Place& x) const;

 private:
  std::vector<Limit> limits_;
  const GainKernel* sphere_;  ///< Null in flat space.
};

}  // namespace weber::bound
