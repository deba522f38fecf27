#pragma once

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

namespace weber::checker {

/// Why a certificate does not hold.
struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void demand(bool rule, const std::string& flaw) {
  if (!rule) throw Flaw(flaw);
}

/// The lowest of bound_of(0), ..., bound_of(count - 1), or the first of their flaws. `checked` counts the
/// branches.
template <class Bound>
double lowest_bound(std::size_t count, std::size_t threads, std::size_t& checked, const Bound& bound_of) {
  std::vector<double> bounds(count);
  std::vector<std::string> flaws(count);
#pragma omp parallel for schedule(dynamic) num_threads(threads != 0 ? threads : omp_get_max_threads())
  for (std::size_t index = 0; index < count; ++index) {
    try {
      bounds[index] = bound_of(index);
    } catch (const std::exception& error) {
      flaws[index] = fmt::format("in branch {}, {}", checked + index + 1, error.what());
    }
  }
  for (const std::string& flaw : flaws) demand(flaw.empty(), flaw);
  checked += count;
  return std::max(std::ranges::min(bounds), 0.0);
}

}  // namespace weber::checker
