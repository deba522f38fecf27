#pragma once

#include <variant>
#include <vector>

#include "base/vectors.hpp"

namespace weber {

struct LpShape {
  double p;
};

/// rho(x) = |root x| + <drift, x>
struct EllipsoidShape {
  Rows root;
  std::vector<double> drift;
};

/// rho(x) = max_f <facets_f, x>
struct PolytopeShape {
  Rows facets;
};

using GaugeShape = std::variant<LpShape, EllipsoidShape, PolytopeShape>;

/// A built-in gauge that can hand its formula to the vector kernels.
class HasShape {
 public:
  virtual ~HasShape() = default;
  [[nodiscard]] virtual GaugeShape shape() const = 0;
};

}  // namespace weber
