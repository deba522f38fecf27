// What the harness knows of methods and gauges, built-in and registered alike.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "weber/experiments/registry.hpp"
#include "weber/experiments/toml_value.hpp"

namespace weber::experiments {

/// Every built-in method takes this parameter. It has no default.
inline constexpr std::string_view time_limit_key = "time_limit";

/// Those of all built-in methods.
[[nodiscard]] std::vector<std::string_view> builtin_parameters();
[[nodiscard]] std::vector<std::string_view> method_names(const Registry& registry);
/// The method with the default of everything that it reads. Throws std::invalid_argument if it is unknown.
[[nodiscard]] results::Settings default_settings(const std::string& method, const Registry& registry);
/// Throws std::invalid_argument on a value that a built-in method's parameter cannot take.
void check_parameter(std::string_view name, double value);
/// Throws std::invalid_argument on settings that break a rule, alone or under a time budget.
[[nodiscard]] Options to_options(const results::Settings& settings, const Registry& registry,
                                 std::optional<double> time_budget = {});
[[nodiscard]] Solution solve_builtin(const results::Settings& settings, const Problem& problem,
                                     const Options& options);
/// Whether the method that this registry has under the name can be the one that made the result's runs.
[[nodiscard]] bool has_method_of(const results::Result& result, const std::string& method,
                                 const Registry& registry);

[[nodiscard]] Gauge find_gauge(const TomlValue& value, const Registry& registry);
[[nodiscard]] TomlValue gauge_table(const results::Instance& instance);
[[nodiscard]] bool has_registered_gauge(const results::Instance& instance);
/// The problem that a stored instance describes.
[[nodiscard]] Problem to_problem(const results::Instance& instance, const Registry& registry);

/// Changes whenever the code that solves may have changed.
[[nodiscard]] std::string code_identity(const Registry& registry);
/// From here on, that identity concerns only registered functions and gauges.
inline constexpr std::string_view own_code_mark = ", program ";
/// The name under which a fingerprint holds the identity of a method's program.
[[nodiscard]] std::string program_fact(const std::string& method);
/// The identity of the solver, and of each program that the plan runs.
[[nodiscard]] results::Facts code_fingerprint(const results::Result& plan, const Registry& registry);

}  // namespace weber::experiments
