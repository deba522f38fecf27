#pragma once

#include <optional>

#include "base/norm.hpp"
#include "gauges/shape.hpp"
#include "weber/gauge.hpp"

namespace weber {

/// The vector kernels that compute this gauge, if there are any.
inline std::optional<Norm> norm_of(const Gauge& gauge) {
  switch (gauge.kind()) {
    case Gauge::Kind::l2:
      return Norm::l2;
    case Gauge::Kind::l1:
      return Norm::l1;
    case Gauge::Kind::linf:
      return Norm::linf;
    default:
      return std::nullopt;
  }
}

inline std::optional<GaugeShape> shape_of(const Gauge& gauge) {
  const auto* shaped = dynamic_cast<const HasShape*>(&gauge.function());
  return shaped != nullptr ? std::optional{shaped->shape()} : std::nullopt;
}

/// The p of a built-in lp norm.
inline std::optional<double> exponent_of(const Gauge& gauge) {
  if (const auto norm = norm_of(gauge)) return norm == Norm::l1 ? 1 : norm == Norm::l2 ? 2 : HUGE_VAL;
  const auto shape = shape_of(gauge);
  const auto* lp = shape ? std::get_if<LpShape>(&*shape) : nullptr;
  return lp != nullptr ? std::optional{lp->p} : std::nullopt;
}

}  // namespace weber
