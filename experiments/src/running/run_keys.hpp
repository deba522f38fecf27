#pragma once

#include <cstdint>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::experiments {

/// Stands for the points, the weights, the gauge and the centers' constraints.
[[nodiscard]] std::uint64_t problem_key(const results::Instance& instance);

/// A number for each run, from everything that decides its outcome: the code, the problem, the settings, the
/// start and the seed. So a finished run is still valid in any plan that has its key.
class RunKeys {
 public:
  explicit RunKeys(const results::Result& result);

  [[nodiscard]] std::uint64_t of(std::size_t instance, std::size_t configuration, std::size_t start,
                                 bool traced) const;

 private:
  struct Parts {
    std::vector<std::uint64_t> configurations;
    std::vector<std::uint64_t> starts;
  };

  std::vector<Parts> instances_;
};

}  // namespace weber::experiments
