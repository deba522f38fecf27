#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "defining/methods.hpp"
#include "defining/plan_parts.hpp"

namespace weber::experiments {
namespace {

using results::Settings;
/// The keys of one [[run]] table, over those of [solver].
using Block = std::map<std::string, TomlValue>;

std::vector<std::string_view> setting_keys(const Registry& registry) {
  std::vector<std::string_view> keys = builtin_parameters();
  keys.insert(keys.end(), {"method", "merit"});
  for (const auto& method : registry.methods()) {
    for (const auto& parameter : method.second.defaults) keys.emplace_back(parameter.first);
  }
  return keys;
}

std::vector<double> range_values(const TomlValue& range) {
  range.allow_keys({"from", "to", "step"});
  const double from = range.at("from").number();
  const double step = range.at("step").number();
  const double steps = std::floor((range.at("to").number() - from) / step + 1e-9);
  if (!(step > 0 && steps >= 0 && std::isfinite(step)))
    range.fail("a range needs from <= to, and a step above 0");
  if (steps >= max_configurations) {
    range.fail(fmt::format("{:g} values are more than the limit of {} configurations", steps + 1,
                           max_configurations));
  }
  std::vector<double> values(static_cast<std::size_t>(steps) + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Rounding to 15 digits makes 0.1 + 2 * 0.1 the 0.3 that the user means.
    values[i] = std::strtod(fmt::format("{:.15g}", from + static_cast<double>(i) * step).c_str(), nullptr);
  }
  return values;
}

/// A number, a list or a range, in ascending order.
std::vector<double> grid_values(const TomlValue& value) {
  if (value.is_table()) return range_values(value);
  std::set<double> values;
  for (const TomlValue& item : one_or_more(value)) values.insert(item.number());
  return {values.begin(), values.end()};
}

class GridBuilder {
 public:
  explicit GridBuilder(const Registry& registry) : registry_(registry) {}

  void add_block(const Block& block, const TomlValue& place, std::size_t starts) {
    std::vector<Settings> methods;
    if (!block.contains("method")) methods.push_back(default_settings("search", registry_));
    for (const TomlValue& name : use(block, "method")) {
      methods.push_back(name.checked([&] { return default_settings(name.text(), registry_); }));
    }
    for (Settings& settings : methods) {
      if (settings.merit.empty() || !block.contains("merit")) {
        add_product(settings, block, place, starts);
        continue;
      }
      for (const TomlValue& merit : use(block, "merit")) {
        settings.merit = to_string(merit.checked([&] { return parse_merit(merit.text()); }));
        add_product(settings, block, place, starts);
      }
    }
  }

  /// Refuses a key of the table that none of the blocks so far has read.
  void check_used(const TomlValue& table) const {
    for (const std::string& key : table.keys()) {
      if (key == "starts" || key == "seed" || used_.contains(table.at(key).where())) continue;
      table.at(key).fail("no method that is run reads this, so it would have no effect; see `method`");
    }
  }

  /// Lets a default that a [[run]] overrides pass `check_used`.
  void excuse(const TomlValue& value) { used_.insert(value.where()); }

  Grid finish() { return std::move(grid_); }

 private:
  std::vector<TomlValue> use(const Block& block, const std::string& key) {
    if (!block.contains(key)) return {};
    used_.insert(block.at(key).where());
    return one_or_more(block.at(key));
  }

  /// Every combination of the values that the block gives for the method's parameters.
  void add_product(const Settings& method, const Block& block, const TomlValue& place, std::size_t starts) {
    const bool builtin = !registry_.methods().contains(method.method);
    std::vector<Settings> product{method};
    std::vector<std::string> swept;
    for (const auto& entry : block) {
      const std::string& key = entry.first;
      if (!method.parameters.contains(key) && !(builtin && key == time_limit_key)) continue;
      use(block, key);
      const std::vector<double> values = grid_values(entry.second);
      if (values.size() > 1) swept.push_back(key);
      check_size(product.size() * values.size(), entry.second);
      for (const double value : values) {
        if (builtin) entry.second.checked([&] { check_parameter(key, value); });
      }
      std::vector<Settings> longer;
      for (const Settings& settings : product) {
        for (const double value : values) longer.emplace_back(settings).parameters[key] = value;
      }
      product = std::move(longer);
    }
    for (const Settings& settings : product) {
      place.checked([&] { return to_options(settings, registry_); });
      add(settings, swept.empty(), starts);
      check_size(grid_.configurations.size(), place);
    }
    for (const std::string& parameter : swept) add_sweeps(product, parameter);
  }

  static void check_size(std::size_t size, const TomlValue& place) {
    if (size <= max_configurations) return;
    place.fail(
        fmt::format("the grid has at least {} configurations; the limit is {}", size, max_configurations));
  }

  /// Settings that two blocks share are run once.
  void add(const Settings& settings, bool compared, std::size_t starts) {
    const auto [entry, is_new] = index_.emplace(settings, grid_.configurations.size());
    if (is_new) {
      grid_.configurations.push_back({settings});
      grid_.starts.push_back(0);
    }
    grid_.configurations[entry->second].compared |= compared;
    grid_.starts[entry->second] = std::max(grid_.starts[entry->second], starts);
  }

  void add_sweeps(const std::vector<Settings>& product, const std::string& parameter) {
    std::map<Settings, std::vector<std::uint64_t>> lines;
    for (const Settings& settings : product) {
      Settings rest = settings;
      rest.parameters.erase(parameter);
      lines[rest].push_back(index_.at(settings));
    }
    for (const auto& line : lines) {
      if (swept_.insert(line.second).second) grid_.sweeps.push_back({parameter, line.second});
    }
  }

  const Registry& registry_;
  Grid grid_;
  std::map<Settings, std::size_t> index_;
  std::set<std::vector<std::uint64_t>> swept_;
  std::set<std::string> used_;
};

Block overlay(Block block, const TomlValue& table, std::string_view extra_key, const Registry& registry) {
  if (const auto threads = table.find("threads")) threads->fail("each run takes one thread; use --threads");
  std::vector<std::string_view> keys = setting_keys(registry);
  keys.push_back(extra_key);
  table.allow_keys(keys);
  for (const std::string& key : table.keys()) block.insert_or_assign(key, table.at(key));
  return block;
}

}  // namespace

Grid read_grid(const TomlValue& root, std::size_t starts, const Registry& registry) {
  GridBuilder builder(registry);
  const auto solver = root.find("solver");
  const Block shared = solver ? overlay({}, *solver, "seed", registry) : Block{};
  const std::vector<TomlValue> runs = tables_named(root, "run");
  if (runs.empty()) builder.add_block(shared, solver.value_or(root), starts);
  for (const TomlValue& run : runs) {
    const Block block = overlay(shared, run, "starts", registry);
    const std::size_t own = block.contains("starts") ? block.at("starts").count(1) : starts;
    builder.add_block(block, run, std::min(own, starts));
    builder.check_used(run);
    for (const std::string& key : run.keys()) {
      if (shared.contains(key)) builder.excuse(shared.at(key));
    }
  }
  if (solver) builder.check_used(*solver);
  Grid grid = builder.finish();
  assign_baselines(root.find("baseline"), grid.configurations);
  return grid;
}

}  // namespace weber::experiments
