#pragma once

#include "weber/experiments/registry.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

/// The calling thread's CPU clock.
[[nodiscard]] double thread_seconds();

/// All that the runs of one method on one problem share.
struct Trial {
  const results::Instance& instance;
  const Problem& problem;
  const results::Settings& settings;
  const Registry& registry;

  /// A run's seed depends on nothing but the experiment's and the number of the start.
  [[nodiscard]] Options options(std::uint64_t seed, std::size_t start) const;
  /// One timed and scored run. A method that throws gives a failed run.
  [[nodiscard]] results::Run run(const Options& options) const;
  [[nodiscard]] results::Trace trace(Options options) const;
};

}  // namespace weber::experiments
