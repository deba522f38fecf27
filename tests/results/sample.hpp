// Results made up by hand, whose statistics are known.
#pragma once

#include <vector>

#include "weber/results/result.hpp"

/// One run for each count of iterations. An iteration takes a millisecond, and every run costs 10.
inline weber::results::Configuration sample_configuration(weber::results::Settings settings,
                                                          const std::vector<std::uint64_t>& iterations) {
  weber::results::Configuration configuration{
      .settings = std::move(settings), .compared = true, .baseline = 0};
  for (const std::uint64_t count : iterations) {
    configuration.runs.push_back({.centers = {{0.25, 1}, {2, 3}},
                                  .cost = 10,
                                  .seconds = 1e-3 * static_cast<double>(count),
                                  .iterations = count,
                                  .merit_evaluations = 2 * count,
                                  .stop_reason = "converged"});
  }
  return configuration;
}

/// From each of 6 starts, DCA takes twice the iterations of aBDCA with skipping.
inline weber::results::Result sample_result() {
  weber::results::Instance instance{
      .label = "sample",
      .data = {.name = "sample", .points = {{0, 0}, {1, 0}, {0, 5}}, .weights = {1, 2, 3}},
      .gauge = "l2",
      .gauge_toml = "\"l2\"",
      .sets = {{}, {}},
      .fixed = {std::nullopt, std::nullopt},
      .starts = std::vector<arma::mat>(6, {{1, 2}, {3, 4}}),
      .best_labels = {0, 0, 1}};
  instance.configurations = {
      sample_configuration({"dca", "", {{"delta", 0.5}}}, {100, 200, 300, 400, 500, 600}),
      sample_configuration({"bdca-skip", "released", {{"delta", 0.5}, {"lambda_skip", 30}}},
                           {50, 100, 150, 200, 250, 300})};
  return {.name = "sample",
          .title = "A sample",
          .definition = "k = 2\n",
          .builtin = true,
          .instances = {instance}};
}
