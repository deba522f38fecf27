#include "defining/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "programs/program.hpp"
#include "weber/baselines.hpp"
#include "weber/build_info.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/experiments/problem_file.hpp"
#include "weber/results/provenance.hpp"
#include "weber/solve.hpp"

namespace weber::experiments {
namespace {

constexpr std::string_view effort_key = "effort";
constexpr std::string_view shakes_key = "shakes";
constexpr std::string_view relocations_key = "max_relocations";

/// Users' methods may have these names too, and then take the place of ours.
constexpr std::array<std::string_view, 3> replaceable_methods{"bdca-backoff", "alt", "vns"};

bool is_replaceable(std::string_view method) {
  return std::ranges::count(replaceable_methods, method) > 0;
}

/// A fingerprint with this fact says that such a name stands for our method.
std::string builtin_fact(const std::string& method) {
  return "built-in " + method;
}

std::vector<std::string_view> taken_names(const Registry& registry) {
  std::vector<std::string_view> names{"search", "dca", "bdca", "bdca-skip"};
  for (const auto& entry : registry.methods()) names.emplace_back(entry.first);
  return names;
}

bool is_baseline(std::string_view method) {
  return method == "alt" || method == "vns";
}

void apply_parameter(Options& options, std::string_view name, double value) {
  if (name == time_limit_key) {
    options.time_limit = value;
  } else if (name == effort_key) {
    options.effort = value;
  } else if (name != shakes_key && name != relocations_key) {
    set_parameter(options.dca, name, value);
  } else if (!(value >= 1 && value <= 1e15 && value == std::floor(value))) {
    throw std::invalid_argument(fmt::format("{} = {} must be a whole number from 1 to 1e15", name, value));
  }
}

void check_new_name(const std::string& name, const std::vector<std::string_view>& taken) {
  const auto plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  if (name.empty() || !std::all_of(name.begin(), name.end(), plain)) {
    throw std::invalid_argument(datasets::in_quotes(name) + ": a name is made of letters, digits, _ and -");
  }
  if (std::find(taken.begin(), taken.end(), name) != taken.end()) {
    throw std::invalid_argument(fmt::format("the name {} is taken", name));
  }
}

}  // namespace

Registry& Registry::add_entry(const std::string& name, Entry entry) {
  check_new_name(name, taken_names(*this));
  for (const auto& [parameter, value] : entry.defaults) {
    check_new_name(parameter, {"method", "merit", "starts", "seed", "threads"});
    if (std::isnan(value)) throw std::invalid_argument(fmt::format("the default of {} is NaN", parameter));
  }
  methods_.emplace(name, std::move(entry));
  return *this;
}

Registry& Registry::add_method(const std::string& name, MethodFunction solve, Parameters defaults) {
  if (!solve) throw std::invalid_argument(fmt::format("the method {} has no function", name));
  return add_entry(name, {std::move(solve), std::move(defaults)});
}

Registry& Registry::add_program(const std::string& name, const std::string& command, double timeout) {
  check_new_name(name, taken_names(*this));
  if (!(timeout > 0))
    throw std::invalid_argument(fmt::format("the timeout must be above 0, not {}", timeout));
  try {
    const auto program = std::make_shared<Program>(command, timeout);
    return add_entry(name, {{}, program->defaults(), program});
  } catch (const std::runtime_error& error) {
    throw std::invalid_argument(fmt::format("the method {} ({}) did not greet: {}", name,
                                            datasets::in_quotes(command), error.what()));
  }
}

Registry& Registry::add_gauge(const std::string& name, Gauge gauge) {
  std::vector<std::string_view> taken{"l2", "l1", "linf"};
  for (const auto& entry : gauges_) taken.emplace_back(entry.first);
  check_new_name(name, taken);
  gauges_.emplace(name, std::move(gauge));
  return *this;
}

std::vector<std::string_view> builtin_parameters() {
  std::vector<std::string_view> names = parameter_names();
  names.insert(names.end(), {time_limit_key, effort_key, shakes_key, relocations_key});
  return names;
}

std::vector<std::string_view> method_names(const Registry& registry) {
  std::vector<std::string_view> names = taken_names(registry);
  for (const std::string_view name : replaceable_methods) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

results::Settings default_settings(const std::string& method, const Registry& registry) {
  if (registry.methods().contains(method)) return {method, "", registry.methods().at(method).defaults};
  const std::vector<std::string_view> names = method_names(registry);
  if (std::find(names.begin(), names.end(), method) == names.end()) {
    throw std::invalid_argument(
        fmt::format("unknown method {}; {} (a program of your own is given by --method NAME=COMMAND)",
                    datasets::in_quotes(method), datasets::suggest(method, names)));
  }
  results::Settings settings{method};
  if (method == "vns") {
    settings.parameters.emplace(relocations_key, VnsOptions{}.max_relocations);
    settings.parameters.emplace(shakes_key, VnsOptions{}.shakes);
  }
  if (is_baseline(method)) return settings;
  const Options defaults{.method = parse_method(method)};
  if (reads_setting(defaults.method, effort_key)) settings.parameters.emplace(effort_key, defaults.effort);
  if (reads_setting(defaults.method, "merit")) settings.merit = to_string(defaults.dca.merit);
  for (const std::string_view name : parameter_names()) {
    // Stored results list lambda_final for bdca too.
    if (reads_setting(defaults.method, name) || (name == "lambda_final" && method == "bdca"))
      settings.parameters.emplace(name, get_parameter(defaults.dca, name));
  }
  return settings;
}

void check_parameter(std::string_view name, double value) {
  Options scratch;
  apply_parameter(scratch, name, value);
}

Options to_options(const results::Settings& settings, const Registry& registry,
                   std::optional<double> time_budget) {
  Options options{.threads = 1, .time_limit = time_budget};
  if (registry.methods().contains(settings.method)) return options;
  if (time_budget && settings.parameters.contains(time_limit_key))
    throw std::invalid_argument("give either time_budget or time_limit");
  if (!is_baseline(settings.method)) options.method = parse_method(settings.method);
  if (!settings.merit.empty()) options.dca.merit = parse_merit(settings.merit);
  for (const auto& [name, value] : settings.parameters) apply_parameter(options, name, value);
  for (const auto& [name, usual] : {std::pair{effort_key, Options{}.effort},
                                    std::pair{shakes_key, static_cast<double>(VnsOptions{}.shakes)}}) {
    const auto given = settings.parameters.find(name);
    if (options.time_limit && given != settings.parameters.end() && given->second != usual) {
      throw std::invalid_argument(fmt::format("give either {} or {}: each sets how long `{}` works", name,
                                              time_budget ? "time_budget" : time_limit_key, settings.method));
    }
  }
  validate(options);
  return options;
}

Solution solve_builtin(const results::Settings& settings, const Problem& problem, const Options& options) {
  if (settings.method == "alt") return location_allocation(problem, options);
  if (settings.method != "vns") return solve(problem, options);
  const auto count = [&](std::string_view name) {
    return static_cast<std::size_t>(settings.parameters.at(std::string(name)));
  };
  return variable_neighbourhood_search(problem, options, {count(relocations_key), count(shakes_key)});
}

bool has_method_of(const results::Result& result, const std::string& method, const Registry& registry) {
  if (is_replaceable(method))
    return result.fingerprint.contains(builtin_fact(method)) != registry.methods().contains(method);
  return std::ranges::count(taken_names(registry), method) > 0;
}

Gauge find_gauge(const TomlValue& value, const Registry& registry) {
  if (value.is_text() && registry.gauges().contains(value.text())) return registry.gauges().at(value.text());
  return read_gauge(value);
}

TomlValue gauge_table(const results::Instance& instance) {
  return TomlValue::parse("gauge = " + instance.gauge_toml, "the stored problem").at("gauge");
}

bool has_registered_gauge(const results::Instance& instance) {
  static const std::set<std::string_view> builtin{"l2", "l1", "linf", "great-circle"};
  return instance.gauge_toml.starts_with('"') && !builtin.contains(instance.gauge);
}

Problem to_problem(const results::Instance& instance, const Registry& registry) {
  const results::Data& data = instance.data;
  Problem problem = data.geographic
                        ? Problem::geographic(data.points, instance.k())
                        : Problem{data.points, instance.k(), find_gauge(gauge_table(instance), registry)};
  problem.set_weights(data.weights);
  for (std::size_t center = 0; center < instance.k(); ++center) {
    for (const ConvexSet& set : instance.sets[center]) problem.constrain(center, set);
    if (const auto& position = instance.fixed[center]) problem.fix(center, *position);
  }
  return problem;
}

std::string code_identity(const Registry& registry) {
  std::string identity = version() + ", " + results::solver_identity();
  // Nothing but the program itself can tell whether a registered function has changed.
  const std::filesystem::path program = "/proc/self/exe";
  const bool has_functions = std::any_of(registry.methods().begin(), registry.methods().end(),
                                         [](const auto& method) { return !method.second.program; });
  if ((has_functions || !registry.gauges().empty()) && std::filesystem::exists(program)) {
    static const std::string checksum = datasets::sha256(datasets::read_file(program)).substr(0, 16);
    identity += std::string(own_code_mark) + checksum;
  }
  return identity;
}

std::string program_fact(const std::string& method) {
  return "program of " + method;
}

results::Facts code_fingerprint(const results::Result& plan, const Registry& registry) {
  results::Facts facts{{"solver", code_identity(registry)}};
  for (const results::Configuration& configuration : plan.instances.at(0).configurations) {
    const auto entry = registry.methods().find(configuration.settings.method);
    if (entry != registry.methods().end() && entry->second.program)
      facts[program_fact(entry->first)] = entry->second.program->identity();
    if (entry == registry.methods().end() && is_replaceable(configuration.settings.method))
      facts[builtin_fact(configuration.settings.method)] = "yes";
  }
  return facts;
}

}  // namespace weber::experiments
