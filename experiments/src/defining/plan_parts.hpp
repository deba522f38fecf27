// The two halves of an experiment file: its problems, and the grid of methods that runs on each.
#pragma once

#include <string>
#include <vector>

#include "weber/experiments/definition.hpp"
#include "weber/experiments/toml_value.hpp"

namespace weber::experiments {

struct Grid {
  /// Without their runs, so that the size can be checked first.
  std::vector<results::Configuration> configurations;
  std::vector<std::size_t> starts;  ///< Of each configuration.
  std::vector<results::Sweep> sweeps;
};

/// From [solver] and each [[run]].
[[nodiscard]] Grid read_grid(const TomlValue& root, std::size_t starts, const Registry& registry);

/// `choice` is the key `baseline`. Without it, the baseline is DCA.
void assign_baselines(const std::optional<TomlValue>& choice,
                      std::vector<results::Configuration>& configurations);

/// The keys that describe a problem, at the root or in a [[problem]] table.
[[nodiscard]] std::vector<std::string_view> instance_keys();
/// Adds an instance to the plan for each data set, gauge and k, with its starts and the grid.
void add_instances(const TomlValue& root, const std::filesystem::path& folder, const Grid& grid, Plan& plan);

/// From `points`, `dataset` or `generate`. `reading` holds the keys on how to read a file.
[[nodiscard]] results::Data read_data(const TomlValue& table, const TomlValue& reading,
                                      const std::filesystem::path& folder, std::vector<std::string>& notes);
/// The [[problem]] tables that the key `suite` stands for.
[[nodiscard]] std::vector<TomlValue> suite_problems(const TomlValue& name);

/// The items of a list, or the one value.
[[nodiscard]] std::vector<TomlValue> one_or_more(const TomlValue& value);
/// The [[key]] tables, of which there may be none.
[[nodiscard]] std::vector<TomlValue> tables_named(const TomlValue& root, std::string_view key);
/// On one line, with sorted keys: the same whatever the comments and the layout.
[[nodiscard]] std::string to_toml(const TomlValue& value);

}  // namespace weber::experiments
