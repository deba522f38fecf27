#include "weber/experiments/definition.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "defining/methods.hpp"
#include "defining/plan_parts.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::experiments {
namespace {

constexpr std::size_t default_starts = 100;

bool is_builtin(const Definition& definition) {
  const auto matches = [&](std::string_view name) {
    return builtin_definition(name).text == definition.text;
  };
  return std::ranges::any_of(builtin_names(), matches) || std::ranges::any_of(study_names(), matches);
}

std::string read_name(const TomlValue& root, const Definition& definition) {
  const auto given = root.find("name");
  std::string name = given ? given->text() : definition.file.stem().string();
  if (name.empty() || name.size() > 200 || name[0] == '.' || name.find('/') != std::string::npos ||
      datasets::printable(name) != name) {
    given.value_or(root).fail(
        fmt::format("{} cannot name the output files: give a plain `name`", datasets::in_quotes(name)));
  }
  return name;
}

std::vector<std::string> read_figure_kinds(const TomlValue& root, bool traces) {
  const std::vector<std::string_view> known = results::figure_kinds();
  const auto given = root.find("figures");
  if (!given)
    return traces ? std::vector<std::string>(known.begin(), known.end())
                  : std::vector<std::string>{"profiles"};
  std::vector<std::string> kinds;
  for (const TomlValue& item : given->items()) {
    const std::string kind = item.text();
    if (std::find(known.begin(), known.end(), kind) == known.end()) {
      item.fail("unknown kind of figure; " + datasets::suggest(kind, known));
    }
    if (!traces && (kind == "steps" || kind == "convergence")) item.fail("this figure needs `traces = true`");
    if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) kinds.push_back(kind);
  }
  return kinds;
}

/// A problem file keeps its seed in [solver].
std::uint64_t read_seed(const TomlValue& root) {
  const auto own = root.find("seed");
  const auto solver = root.find("solver");
  const auto inherited = solver ? solver->find("seed") : std::nullopt;
  if (own && inherited) inherited->fail("the seed is given twice");
  return own ? own->count() : inherited ? inherited->count() : 1;
}

std::string data_checksum(const results::Result& result) {
  std::string all;
  for (const results::Instance& instance : result.instances) {
    all += fmt::format("{} {} {}\n", instance.data.checksum, datasets::checksum(instance.data.weights),
                       fmt::join(instance.data.columns, ","));
  }
  return datasets::sha256(all);
}

}  // namespace

std::vector<TomlValue> one_or_more(const TomlValue& value) {
  if (!value.is_array()) return {value};
  if (value.items().empty()) value.fail("the list is empty");
  return value.items();
}

std::vector<TomlValue> tables_named(const TomlValue& root, std::string_view key) {
  const auto tables = root.find(key);
  if (tables && !tables->is_array()) tables->fail(fmt::format("write [[{}]], with two brackets", key));
  return tables ? tables->items() : std::vector<TomlValue>{};
}

std::string to_toml(const TomlValue& value) {
  if (value.is_text()) return '"' + value.text() + '"';
  if (value.is_number()) return fmt::format("{}", value.number());
  std::vector<std::string> parts;
  if (value.is_array()) {
    for (const TomlValue& item : value.items()) parts.push_back(to_toml(item));
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  if (!value.is_table()) return value.flag() ? "true" : "false";
  for (const std::string& key : value.keys()) parts.push_back(key + " = " + to_toml(value.at(key)));
  std::sort(parts.begin(), parts.end());
  return fmt::format("{{ {} }}", fmt::join(parts, ", "));
}

Definition read_definition(const std::filesystem::path& file) {
  std::vector<std::string> guesses;
  std::string bytes = datasets::read_file(file);
  try {
    return {datasets::decode_text(std::move(bytes), "", guesses), file};
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("{}: {}", file.string(), error.what()));
  }
}

std::vector<std::string_view> builtin_names() {
  return {"triangle", "square", "uci", "four-circles", "us-cities", "eil76"};
}

std::vector<std::string_view> study_names() {
  return {"classic", "smoothing", "scale", "skipping"};
}

std::vector<TomlValue> suite_problems(const TomlValue& name) {
  static const std::map<std::string_view, std::string_view> files{
#include "suites.inc"
  };
  const auto found = files.find(name.text() + ".toml");
  if (found == files.end())
    name.fail("unknown suite; " +
              datasets::suggest(name.text(), std::vector<std::string_view>{"classic", "quick"}));
  return TomlValue::parse(std::string(found->second), "the suite " + name.text()).at("problem").items();
}

Definition builtin_definition(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
#include "definitions.inc"
  };
  const auto found = files.find(std::string(name) + ".toml");
  if (found == files.end()) {
    throw std::invalid_argument(fmt::format("unknown experiment {}; {}", datasets::in_quotes(name),
                                            datasets::suggest(name, builtin_names())));
  }
  return {std::string(found->second), found->first};
}

Plan make_plan(const Definition& definition, const Overrides& overrides, const Registry& registry) {
  const TomlValue root = TomlValue::parse(definition.text, definition.file.string());
  std::vector<std::string_view> keys = instance_keys();
  keys.insert(keys.end(), {"name", "title", "starts", "seed", "figures", "baseline", "bound_effort",
                           "problem", "solver", "run", "suite", "traces"});
  root.allow_keys(keys);

  Plan plan{
      {.name = read_name(root, definition), .definition = definition.text, .builtin = is_builtin(definition)},
      {},
      registry};
  results::Result& result = plan.result;
  result.title = root.find("title") ? root.at("title").text() : result.name;
  result.seed = overrides.seed.value_or(read_seed(root));
  const auto traces = root.find("traces");
  plan.traces = traces ? traces->flag() : !root.find("suite") && !root.find("time_budget");
  result.figures = read_figure_kinds(root, plan.traces);
  if (const auto effort = root.find("bound_effort")) {
    plan.bound_effort = effort->number();
    if (plan.bound_effort < 0 || std::isinf(plan.bound_effort))
      effort->fail("expected a finite number, 0 or more");
  }
  const std::size_t starts =
      overrides.starts.value_or(root.find("starts") ? root.at("starts").count(1, max_runs) : default_starts);
  if (starts == 0 || starts > max_runs) {
    throw std::invalid_argument(fmt::format("starts must be from 1 to {}, not {}", max_runs, starts));
  }
  add_instances(root, definition.file.parent_path(), read_grid(root, starts, registry), plan);
  result.fingerprint = {{"definition", datasets::sha256(to_toml(root))},
                        {"data", data_checksum(result)},
                        {"starts", std::to_string(starts)},
                        {"seed", std::to_string(result.seed)}};
  result.fingerprint.merge(code_fingerprint(result, registry));
  return plan;
}

}  // namespace weber::experiments
