// Places on the unit sphere as vectors in three dimensions, where date line and poles are nothing special.
#pragma once

#include <algorithm>
#include <array>
#include <numbers>

#include "base/vectors.hpp"

namespace weber {

inline constexpr double degree = std::numbers::pi / 180;

inline void to_unit_vector(double latitude, double longitude, Span out) {
  // Each place gets one vector, whichever of its longitudes names it.
  const double ring = std::abs(latitude) == 90 ? 0 : std::cos(latitude * degree);
  const double wrapped = longitude >= 180 ? longitude - 360 : longitude;
  out[0] = ring * std::cos(wrapped * degree);
  out[1] = ring * std::sin(wrapped * degree);
  out[2] = std::sin(latitude * degree);
}

inline void to_latitude_longitude(ConstSpan x, Span out) {
  out[0] = std::clamp(std::atan2(x[2], std::hypot(x[0], x[1])) / degree, -90.0, 90.0);
  out[1] = std::clamp(std::atan2(x[1], x[0]) / degree, -180.0, 180.0);
}

inline void normalize(Span x) {
  scale(x, 1 / length(x));
}

/// Returns the angle from x to `target`, and writes the unit tangent at x that points there.
inline double bearing(ConstSpan x, ConstSpan target, Span tangent) {
  for (std::size_t j = 0; j < 3; ++j) tangent[j] = target[j] - x[j];
  add_scaled(tangent, -dot(tangent, x), x);
  const double angle = std::atan2(length(tangent), dot(x, target));
  if (length(tangent) < 1e-15) {  // At the target or opposite it, any direction will do.
    assign(tangent, std::abs(x[2]) < 0.9 ? std::array{-x[1], x[0], 0.0} : std::array{0.0, -x[2], x[1]});
  }
  normalize(tangent);
  return angle;
}

/// Moves x along the great circle of a tangent vector, by its length.
inline void travel(Span x, ConstSpan tangent) {
  const double angle = length(tangent);
  if (angle == 0) return;
  scale(x, std::cos(angle));
  add_scaled(x, std::sin(angle) / angle, tangent);
  normalize(x);
}

}  // namespace weber
