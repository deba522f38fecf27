#include "defining/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "programs/program.hpp"
#include "weber/build_info.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"
#include "weber/experiments/problem_file.hpp"
#include "weber/results/provenance.hpp"

namespace weber::experiments {
namespace {

bool reads(Method method, std::string_view parameter) {
  static const std::set<std::string_view> line_search{"alpha",        "beta",         "gamma",
                                                      "lambda_start", "lambda_final", "max_shrinks"};
  if (parameter == "lambda_skip") return method == Method::bdca_skip;
  return method != Method::search && (method != Method::dca || !line_search.contains(parameter));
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
  check_new_name(name, method_names(*this));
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
  check_new_name(name, method_names(*this));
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

std::vector<std::string_view> method_names(const Registry& registry) {
  std::vector<std::string_view> names{"search", "dca", "bdca", "bdca-skip"};
  for (const auto& entry : registry.methods()) names.emplace_back(entry.first);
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
  const DcaOptions defaults;
  const Method known = parse_method(method);
  results::Settings settings{method};
  if (known == Method::search) settings.parameters.emplace(effort_key, Options{}.effort);
  if (known == Method::bdca || known == Method::bdca_skip) settings.merit = to_string(defaults.merit);
  for (const std::string_view name : parameter_names()) {
    if (reads(known, name)) settings.parameters.emplace(name, get_parameter(defaults, name));
  }
  return settings;
}

void apply_parameter(Options& options, std::string_view name, double value) {
  if (name == time_limit_key) {
    options.time_limit = value;
  } else if (name == effort_key) {
    options.effort = value;
  } else {
    set_parameter(options.dca, name, value);
  }
}

Options to_options(const results::Settings& settings, const Registry& registry) {
  Options options{.threads = 1};
  if (registry.methods().contains(settings.method)) return options;
  options.method = parse_method(settings.method);
  if (!settings.merit.empty()) options.dca.merit = parse_merit(settings.merit);
  for (const auto& [name, value] : settings.parameters) apply_parameter(options, name, value);
  if (options.time_limit && options.effort != Options{}.effort) {
    throw std::invalid_argument("give either effort or time_limit: each sets how long `search` works");
  }
  validate(options);
  return options;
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
  }
  return facts;
}

}  // namespace weber::experiments
