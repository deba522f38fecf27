#pragma once

#include <utility>
#include <vector>

#include "base/sphere.hpp"
#include "geometry/space.hpp"
#include "single/shor.hpp"

namespace weber {

/// Lets a minimiser for flat space work on the sphere, in the tangent plane at its start. That is the
/// gnomonic projection, in which great circles are straight and caps are convex. In a flat space it changes
/// nothing.
class Chart {
 public:
  explicit Chart(const Space& space) : sphere_(space.is_sphere()) {}

  [[nodiscard]] ShorMinimizer::Function around(ConstSpan start, ShorMinimizer::Function function) const {
    if (!sphere_) return function;
    return [pole = std::array{start[0], start[1], start[2]}, on_sphere = std::move(function)](ConstSpan x,
                                                                                              Span slope) {
      // The cost may fall all the way to the horizon, which lies at infinity. There a length would overflow.
      if (!(length(x) < 1e12)) {
        std::ranges::fill(slope, 0);
        return HUGE_VAL;
      }
      std::array place{x[0], x[1], x[2]};
      normalize(place);
      const double value = on_sphere(place, slope);
      add_scaled(slope, -dot(slope, pole), pole);
      scale(slope, 1 / length(x));
      return value;
    };
  }

  /// Takes the minimiser's answer back to the space.
  void leave(Span x) const {
    if (sphere_) normalize(x);
  }

 private:
  bool sphere_;
};

}  // namespace weber
