// Experiment files, as docs/experiments.md describes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "weber/experiments/registry.hpp"
#include "weber/results/result.hpp"

namespace weber::experiments {

/// Limits on a whole experiment. They keep its result within a few GB of memory.
inline constexpr std::size_t max_problems = 1'000;
inline constexpr std::size_t max_configurations = 20'000;
inline constexpr std::size_t max_runs = 2'000'000;
inline constexpr std::size_t max_coordinates = 200'000'000;  ///< Of all points, starts and final centers.

struct Definition {
  std::string text;
  /// Stands in messages, gives the default name, and is what other paths are relative to.
  std::filesystem::path file;
};

[[nodiscard]] Definition read_definition(const std::filesystem::path& file);
/// The paper's six examples, in its order.
[[nodiscard]] std::vector<std::string_view> builtin_names();
/// The studies that go beyond the paper.
[[nodiscard]] std::vector<std::string_view> study_names();
/// Of an example or a study.
[[nodiscard]] Definition builtin_definition(std::string_view name);

/// These win over the file.
struct Overrides {
  std::optional<std::size_t> starts{};
  std::optional<std::uint64_t> seed{};
};

struct Plan {
  results::Result result;          ///< With everything but the outcome of the runs.
  std::vector<std::string> notes;  ///< On stand-ins, and on how the data were read. Show them to the user.
  Registry registry;
  double bound_effort = 5;  ///< As in ProofOptions, for each problem's lower bound. 0 computes none.
  bool traces = true;       ///< Repeat the first runs, untimed, for their steps and their convergence.
};

/// Reads the data, expands the grids and draws the starts. Throws std::invalid_argument that names the file,
/// the line and the cause.
[[nodiscard]] Plan make_plan(const Definition& definition, const Overrides& overrides = {},
                             const Registry& registry = {});

}  // namespace weber::experiments
