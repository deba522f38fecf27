#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "weber/experiments/registry.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

struct VerifyOptions {
  std::size_t sample = 100;  ///< How many runs to repeat. The sample covers each method and merit first.
  std::uint64_t seed = 1;
  std::size_t threads = 0;
};

struct Verification {
  /// The same solver must match in every bit. Another one may round differently: it must match a stored cost
  /// to 1e-10, and a repeated run to 1e-6 in cost and 1% in iterations. A run that rounding alone sends
  /// elsewhere is then skipped.
  bool same_solver = true;
  std::size_t costs = 0;  ///< How many were recomputed from the stored centers.
  std::size_t reruns = 0;
  std::vector<std::string> differences;
  std::vector<std::string> skipped;  ///< What could not be checked, and why.
};

/// Needs nothing but the result: its points, sets, settings and starts are all stored.
[[nodiscard]] Verification verify(const results::Result& result, const VerifyOptions& options = {},
                                  const Registry& registry = {});

}  // namespace weber::experiments
