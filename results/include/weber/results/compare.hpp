#pragma once

#include <string>
#include <vector>

#include "weber/results/result.hpp"

namespace weber::results {

/// What differs between two results, one line each, as "A's value -> B's value".
struct Differences {
  std::vector<std::string> setup;    ///< Definition, data, starts and configurations.
  std::vector<std::string> numbers;  ///< Centers, costs, counts and stop reasons of the runs that both have.
  std::vector<std::string> provenance;
  std::vector<std::string> times;  ///< For each problem, the CPU time of the runs that both have.
  std::size_t shared_runs = 0;
};

[[nodiscard]] Differences compare(const Result& a, const Result& b);

/// Whether two runs agree in every bit of everything but their time.
[[nodiscard]] bool same_numbers(const Run& a, const Run& b);
/// The first thing in which they differ: "iterations 530 -> 531".
[[nodiscard]] std::string describe_change(const Run& a, const Run& b);

}  // namespace weber::results
