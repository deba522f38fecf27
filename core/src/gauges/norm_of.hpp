#pragma once

#include <optional>

#include "base/norm.hpp"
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

}  // namespace weber
