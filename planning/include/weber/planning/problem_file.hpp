// The problem file of docs/file-formats.md, in pieces that experiment files share.
#pragma once

#include <armadillo>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "weber/datasets/read_options.hpp"
#include "weber/options.hpp"
#include "weber/planning/toml_value.hpp"
#include "weber/problem.hpp"

namespace weber::planning {

/// "l2", "l1", "linf", or a table with one of lp, ellipsoid and polytope.
[[nodiscard]] Gauge read_gauge(const TomlValue& value);
/// A table with one of ball, box, halfspace and polygon.
[[nodiscard]] ConvexSet read_set(const TomlValue& value);
/// `k` or, without it, the number of [[center]] tables or else of rows in `start`.
[[nodiscard]] std::optional<std::size_t> read_k(const TomlValue& root);
/// Applies `within` and `fixed` of each [[center]] table, which may also hold `other_keys`.
void read_centers(const TomlValue& root, Problem& problem,
                  const std::vector<std::string_view>& other_keys = {});
/// Starting centers: k rows of the problem's dimension.
[[nodiscard]] arma::mat read_start(const TomlValue& value, const Problem& problem);
/// Applies a [solver] table: method, merit, seed, threads, time_limit, effort, and each of parameter_names().
/// It may also hold `other_keys`, which are left to the caller.
void read_solver(const TomlValue& table, Options& options,
                 const std::vector<std::string_view>& other_keys = {});

/// A column is named by text or by its number.
[[nodiscard]] std::string read_column(const TomlValue& value);
/// The keys on how to read the points: columns, weights, geo, delimiter, and so on.
[[nodiscard]] std::vector<std::string_view> table_keys();
[[nodiscard]] datasets::ReadOptions read_table_options(const TomlValue& table);
/// A path, taken relative to `folder`.
[[nodiscard]] std::filesystem::path read_path(const TomlValue& value, const std::filesystem::path& folder);

/// The keys of a problem file's root that experiments share: points, k, gauge, start, center, solver, and
/// table_keys().
[[nodiscard]] std::vector<std::string_view> problem_keys();

}  // namespace weber::planning
