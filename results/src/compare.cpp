#include "weber/results/compare.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "set_rows.hpp"

namespace weber::results {
namespace {

using Lines = std::vector<std::string>;

bool same_entries(const arma::mat& a, const arma::mat& b) {
  return a.n_rows == b.n_rows && std::equal(a.begin(), a.end(), b.begin(), b.end());
}

void compare_facts(Facts a, Facts b, const std::string& prefix, Lines& lines) {
  for (const auto& fact : a) b.emplace(fact.first, "(none)");
  for (const auto& [name, value] : b) {
    const std::string& before = a.emplace(name, "(none)").first->second;
    if (before != value) lines.push_back(fmt::format("{}{}: {} -> {}", prefix, name, before, value));
  }
}

void list_lines_missing(const std::string& text, const std::string& other, char side, Lines& lines) {
  std::multiset<std::string> others;
  std::istringstream other_stream(other);
  for (std::string line; std::getline(other_stream, line);) others.insert(line);
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    if (others.extract(line).empty() && !line.empty()) {
      lines.push_back(fmt::format("definition, only in {}: {}", side, line));
    }
  }
}

Facts problem_facts(const Instance& instance) {
  Facts facts{{"data", instance.data.display_name()},
              {"data checksum", instance.data.checksum},
              {"gauge", instance.gauge_toml},
              {"k", std::to_string(instance.k())},
              {"starts", std::to_string(instance.starts.size())}};
  if (instance.time_budget) facts["time budget"] = fmt::format("{}", *instance.time_budget);
  for (std::size_t center = 0; center < instance.k(); ++center) {
    for (const ConvexSet& set : instance.sets[center]) {
      const auto [kind, rows] = to_rows(set);
      const arma::mat by_row = rows.t();
      facts[fmt::format("center {}", center + 1)] += fmt::format("{}({}) ", kind, fmt::join(by_row, ", "));
    }
    if (const auto& position = instance.fixed[center]) {
      facts[fmt::format("center {}", center + 1)] += fmt::format("fixed({})", fmt::join(*position, ", "));
    }
  }
  return facts;
}

void compare_problems(const Instance& a, const Instance& b, const std::string& prefix, Lines& lines) {
  compare_facts(problem_facts(a), problem_facts(b), prefix, lines);
  if (!same_entries(a.data.points, b.data.points)) lines.push_back(prefix + "the points differ");
  if (!same_entries(a.data.weights, b.data.weights)) lines.push_back(prefix + "the weights differ");
  const auto [left, right] =
      std::mismatch(a.starts.begin(), a.starts.end(), b.starts.begin(), b.starts.end(), same_entries);
  if (left != a.starts.end() && right != b.starts.end())
    lines.push_back(prefix + "the starting centers differ");
}

/// Pairs configurations with equal settings. Those left over are paired in order where method and merit
/// agree, which shows the effect of a changed parameter.
std::vector<const Configuration*> partners(const Instance& a, const Instance& b) {
  std::map<Settings, const Configuration*> free;
  for (const Configuration& configuration : b.configurations) free[configuration.settings] = &configuration;
  std::vector<const Configuration*> found;
  for (const Configuration& configuration : a.configurations) {
    const auto equal = free.extract(configuration.settings);
    found.push_back(equal ? equal.mapped() : nullptr);
  }
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Settings& settings = a.configurations[i].settings;
    const auto near = free.lower_bound({settings.method, settings.merit});
    if (found[i] != nullptr || near == free.end()) continue;
    if (near->first.method == settings.method && near->first.merit == settings.merit) {
      found[i] = free.extract(near).mapped();
    }
  }
  return found;
}

void compare_runs(const Instance& a, const Instance& b, const std::string& prefix, Differences& found) {
  const std::vector<const Configuration*> partner = partners(a, b);
  double seconds_a = 0;
  double seconds_b = 0;
  for (std::size_t i = 0; i < partner.size(); ++i) {
    const Configuration& own = a.configurations[i];
    const auto name = [&] { return prefix + describe(own.settings, a); };
    if (partner[i] == nullptr) {
      found.setup.push_back(name() + ": only in A");
      continue;
    }
    const Configuration& other = *partner[i];
    if (own.settings != other.settings) {
      found.setup.push_back(fmt::format("{}{} -> {}", prefix, describe(own.settings, {&other.settings}),
                                        describe(other.settings, {&own.settings})));
    }
    const std::size_t shared = std::min(own.runs.size(), other.runs.size());
    std::vector<std::size_t> changed;
    for (std::size_t start = 0; start < shared; ++start) {
      if (!same_numbers(own.runs[start], other.runs[start])) changed.push_back(start);
      seconds_a += own.runs[start].seconds;
      seconds_b += other.runs[start].seconds;
    }
    found.shared_runs += shared;
    if (changed.empty()) continue;
    found.numbers.push_back(fmt::format("{}: {} of {} runs differ; start {}: {}", name(), changed.size(),
                                        shared, changed[0],
                                        describe_change(own.runs[changed[0]], other.runs[changed[0]])));
  }
  const std::set<const Configuration*> taken(partner.begin(), partner.end());
  for (const Configuration& other : b.configurations) {
    if (!taken.contains(&other)) found.setup.push_back(prefix + describe(other.settings, b) + ": only in B");
  }
  if (seconds_a != seconds_b) {
    found.times.push_back(fmt::format("{}{:.3g} s -> {:.3g} s", prefix, seconds_a, seconds_b));
  }
}

}  // namespace

bool same_numbers(const Run& a, const Run& b) {
  return describe_change(a, b).empty();
}

std::string describe_change(const Run& a, const Run& b) {
  if (a.stop_reason != b.stop_reason)
    return fmt::format("stop reason {} -> {}", a.stop_reason, b.stop_reason);
  if (a.failed()) return "";
  if (a.iterations != b.iterations) return fmt::format("iterations {} -> {}", a.iterations, b.iterations);
  if (a.cost != b.cost) return fmt::format("cost {} -> {}", a.cost, b.cost);
  if (a.merit_evaluations != b.merit_evaluations) {
    return fmt::format("merit evaluations {} -> {}", a.merit_evaluations, b.merit_evaluations);
  }
  if (a.max_violation != b.max_violation) {
    return fmt::format("violation {} -> {}", a.max_violation, b.max_violation);
  }
  return same_entries(a.centers, b.centers) ? "" : "the centers differ";
}

Differences compare(const Result& a, const Result& b) {
  Differences found;
  const auto head = [](const Result& result) {
    return Facts{{"name", result.name}, {"seed", std::to_string(result.seed)}};
  };
  compare_facts(head(a), head(b), "", found.setup);
  list_lines_missing(a.definition, b.definition, 'A', found.setup);
  list_lines_missing(b.definition, a.definition, 'B', found.setup);
  compare_facts(a.provenance, b.provenance, "", found.provenance);

  const bool single = a.instances.size() == 1 && b.instances.size() == 1;
  std::set<const Instance*> matched;
  for (const Instance& own : a.instances) {
    const auto other = std::find_if(b.instances.begin(), b.instances.end(), [&](const Instance& instance) {
      return single || instance.label == own.label;
    });
    const std::string prefix = own.label + ": ";
    if (other == b.instances.end()) {
      found.setup.push_back(prefix + "only in A");
      continue;
    }
    matched.insert(&*other);
    compare_problems(own, *other, prefix, found.setup);
    compare_runs(own, *other, prefix, found);
  }
  for (const Instance& other : b.instances) {
    if (!matched.contains(&other)) found.setup.push_back(other.label + ": only in B");
  }
  return found;
}

}  // namespace weber::results
