// Methods that appear only in sweeps, set side by side at each value of the swept parameters.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::results {

/// The compared configurations, and all of any method and merit that has no compared one.
[[nodiscard]] std::vector<std::size_t> featured_configurations(const Instance& instance);

/// The compared configurations, and the other featured ones that share some values of the swept parameters.
struct Slice {
  std::string label;  ///< "delta = 0.3". Empty if every featured configuration is a compared one.
  std::vector<std::size_t> configurations;
};

inline constexpr std::size_t max_slices = 7;

/// One slice or more. Of more than max_slices, it picks that many at even steps.
[[nodiscard]] std::vector<Slice> slices_of(const Instance& instance);

/// The problem as if only the slice had been compared. It also holds the baselines and the best run.
[[nodiscard]] Instance restrict_to(const Instance& instance, const Slice& slice);

}  // namespace weber::results
