#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "defining/methods.hpp"
#include "defining/plan_parts.hpp"
#include "defining/starts.hpp"
#include "weber/datasets/catalog.hpp"
#include "weber/experiments/problem_file.hpp"
#include "weber/random.hpp"
#include "weber/results/known_optima.hpp"

namespace weber::experiments {
namespace {

/// A [[problem]] table, with the root behind it for the keys that it lacks.
struct Layers {
  TomlValue own;
  TomlValue root;

  /// The keys come as a group: all from the table if it has any of them.
  [[nodiscard]] const TomlValue& holding(const std::vector<std::string_view>& keys) const {
    return std::any_of(keys.begin(), keys.end(), [&](auto key) { return own.find(key).has_value(); }) ? own
                                                                                                      : root;
  }
  [[nodiscard]] const TomlValue& source() const { return holding({"points", "dataset", "generate"}); }
  [[nodiscard]] std::optional<TomlValue> find(std::string_view key) const { return holding({key}).find(key); }
};

std::vector<std::size_t> read_ks(const Layers& layers) {
  std::vector<std::size_t> ks;
  if (const auto given = layers.find("k")) {
    for (const TomlValue& k : one_or_more(*given)) ks.push_back(k.count(1, Problem::max_centers));
  } else if (const auto implied = read_k(layers.holding({"center"}))) {
    ks.push_back(*implied);
  } else if (const auto rows = read_k(layers.own)) {
    ks.push_back(*rows);
  } else {
    layers.own.fail("say how many centers there are, by `k` or by [[center]] tables");
  }
  return ks;
}

results::Data read_layered_data(const Layers& layers, const std::filesystem::path& folder, Plan& plan) {
  results::Data data = read_data(layers.source(), layers.holding(table_keys()), folder, plan.notes);
  if (data.name.empty()) data.name = plan.result.name;
  if (const auto outlines = layers.find("outlines")) {
    if (outlines->text() != "us-states") outlines->fail("the only outlines are \"us-states\"");
    data.outlines = datasets::state_outlines();
  }
  return data;
}

results::Instance make_instance(const Layers& layers, const results::Data& data, const TomlValue& gauge,
                                std::size_t k, std::size_t starts, const Plan& plan) {
  Problem problem = layers.own.checked([&] {
    return data.geographic ? Problem::geographic(data.points, k)
                           : Problem{data.points, k, find_gauge(gauge, plan.registry)};
  });
  if (!data.weights.is_empty()) layers.own.checked([&] { problem.set_weights(data.weights); });
  read_centers(layers.holding({"center"}), problem, {"start"});

  results::Instance instance{.data = data,
                             .gauge = data.geographic   ? "great-circle"
                                      : gauge.is_text() ? gauge.text()
                                                        : problem.gauge().name(),
                             .gauge_toml = to_toml(gauge)};
  instance.data.weights = problem.weights();
  for (std::size_t center = 0; center < k; ++center) {
    instance.sets.push_back(problem.sets(center));
    instance.fixed.push_back(problem.fixed(center));
  }
  const StartRule rule(problem, layers.find("start"), layers.find("center"));
  for (std::size_t index = 0; index < starts; ++index)
    instance.starts.push_back(rule.draw(derive_seed(plan.result.seed, index)));
  instance.start_toml = rule.toml();
  if (layers.source().find("dataset") && instance.gauge == "l2" && !layers.find("center"))
    instance.bound = results::known_optimum(data.name, k);
  return instance;
}

std::optional<double> read_time_budget(const Layers& layers, const Grid& grid, const Registry& registry) {
  const auto given = layers.find("time_budget");
  if (!given) return std::nullopt;
  const double seconds = given->number();
  if (seconds <= 0 || std::isinf(seconds)) given->fail("expected a finite number of seconds, above 0");
  for (const results::Configuration& configuration : grid.configurations)
    given->checked([&] { return to_options(configuration.settings, registry, seconds); });
  return seconds;
}

/// The suite's, then the file's own. Without either, the root is the one problem.
std::vector<TomlValue> problem_tables(const TomlValue& root) {
  std::vector<TomlValue> tables = tables_named(root, "problem");
  std::vector<std::string_view> keys = instance_keys();
  keys.emplace_back("starts");
  for (const TomlValue& table : tables) table.allow_keys(keys);
  const auto suite = root.find("suite");
  if (!suite) return tables.empty() ? std::vector{root} : tables;
  for (const char* key : {"points", "dataset", "generate", "k"}) {
    if (const auto value = root.find(key); value && tables.empty())
      value->fail("a suite has its own data and k; add a problem of your own as a [[problem]] table");
  }
  const std::vector<TomlValue> of_suite = suite_problems(*suite);
  tables.insert(tables.begin(), of_suite.begin(), of_suite.end());
  return tables;
}

void check_geographic(const Layers& layers, const Grid& grid, const Registry& registry) {
  if (const auto gauge = layers.find("gauge"))
    gauge->fail("with `geo`, distances are great-circle kilometres");
  for (const results::Configuration& configuration : grid.configurations) {
    const std::string& method = configuration.settings.method;
    if (configuration.settings.parameters.contains("mu") && !registry.methods().contains(method)) {
      layers.own.fail(fmt::format("{} works in the plane, not with `geo`; use `search`", method));
    }
  }
}

/// A label names whatever differs between the experiment's problems.
void label_instances(std::vector<results::Instance>& instances) {
  const auto varies = [&](const auto& property) {
    return std::any_of(instances.begin(), instances.end(),
                       [&](const auto& instance) { return property(instance) != property(instances[0]); });
  };
  std::map<std::string, std::set<std::size_t>> ks;
  for (const results::Instance& instance : instances) ks[instance.data.name].insert(instance.k());
  const bool gauges_vary = varies([](const results::Instance& instance) { return instance.gauge_toml; });
  std::map<std::string, int> uses;
  for (results::Instance& instance : instances) {
    instance.label = instance.data.name + (gauges_vary ? ", " + instance.gauge : "");
    if (ks[instance.data.name].size() > 1) instance.label += fmt::format(", k = {}", instance.k());
    if (const int use = ++uses[instance.label]; use > 1) instance.label += fmt::format(" ({})", use);
  }
}

void check_limit(std::size_t size, std::size_t limit, const char* what, const TomlValue& place) {
  if (size > limit)
    place.fail(fmt::format("the experiment has at least {} {}; the limit is {}", size, what, limit));
}

}  // namespace

std::vector<std::string_view> instance_keys() {
  std::vector<std::string_view> keys = problem_keys();
  std::erase(keys, "solver");
  keys.insert(keys.end(), {"dataset", "generate", "outlines", "time_budget"});
  return keys;
}

void add_instances(const TomlValue& root, const std::filesystem::path& folder, const Grid& grid, Plan& plan) {
  const std::size_t most_starts = std::ranges::max(grid.starts);
  std::size_t problems = 0;
  std::size_t all_runs = 0;
  std::size_t coordinates = 0;
  for (const TomlValue& table : problem_tables(root)) {
    const Layers layers{table, root};
    // At the root, `starts` has been read already, and the command line may have replaced it.
    const auto limit = table.find("starts");
    const bool limited = limit && (!root.find("starts") || limit->where() != root.at("starts").where());
    const std::size_t starts = limited ? std::min<std::size_t>(limit->count(1), most_starts) : most_starts;
    std::size_t runs = 0;
    for (const std::size_t own : grid.starts) runs += std::min(own, starts);
    const std::optional<double> time_budget = read_time_budget(layers, grid, plan.registry);
    const auto gauges =
        one_or_more(layers.find("gauge").value_or(TomlValue::parse("gauge = 'l2'", "").at("gauge")));
    const std::vector<std::size_t> ks = read_ks(layers);
    problems += gauges.size() * ks.size();
    check_limit(problems, max_problems, "problems", table);
    check_limit(problems * grid.configurations.size(), max_configurations, "configurations", table);
    check_limit(all_runs += gauges.size() * ks.size() * runs, max_runs, "runs", table);

    const results::Data data = read_layered_data(layers, folder, plan);
    if (data.geographic) check_geographic(layers, grid, plan.registry);
    for (const std::size_t k : ks)
      coordinates += gauges.size() * (data.points.n_elem + (runs + starts) * k * data.points.n_cols);
    check_limit(coordinates, max_coordinates, "coordinates to store", table);
    for (const TomlValue& gauge : gauges) {
      for (const std::size_t k : ks) {
        plan.result.instances.push_back(make_instance(layers, data, gauge, k, starts, plan));
        plan.result.instances.back().time_budget = time_budget;
      }
    }
  }
  for (results::Instance& instance : plan.result.instances) {
    instance.configurations = grid.configurations;
    instance.sweeps = grid.sweeps;
    for (std::size_t i = 0; i < grid.starts.size(); ++i)
      instance.configurations[i].runs.resize(std::min(grid.starts[i], instance.starts.size()));
  }
  label_instances(plan.result.instances);
}

}  // namespace weber::experiments
