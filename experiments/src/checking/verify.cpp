#include "weber/experiments/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "defining/methods.hpp"
#include "running/workload.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/evaluate.hpp"
#include "weber/random.hpp"
#include "weber/results/compare.hpp"

namespace weber::experiments {
namespace {

struct StoredRun {
  const results::Instance* instance;
  const Problem* problem;
  const results::Configuration* configuration;
  std::size_t start;
  std::uint64_t rank;  ///< A random key, which orders the sample.

  [[nodiscard]] const results::Run& run() const { return configuration->runs[start]; }
  [[nodiscard]] std::string name() const {
    return fmt::format("{}: {}, start {}", instance->label, describe(configuration->settings, *instance),
                       start);
  }
};

bool within(double a, double b, double tolerance) {
  return std::abs(a - b) <= tolerance * std::max(std::abs(a), std::abs(b));
}

/// Empty if the stored numbers follow from the stored centers.
std::string check_score(const StoredRun& stored, bool exact) {
  const results::Run& run = stored.run();
  if (!run.centers.is_finite()) return "the stored centers are not finite";
  const double actual = cost(*stored.problem, run.centers);
  if (!within(actual, run.cost, exact ? 0 : 1e-10)) {
    return fmt::format("the stored cost is {}, but the stored centers cost {}", run.cost, actual);
  }
  const double violation = max_violation(*stored.problem, run.centers);
  if (std::abs(violation - run.max_violation) <= (exact ? 0 : 1e-10 * arma::abs(run.centers).max()))
    return "";
  return fmt::format("the stored violation is {}, but the stored centers give {}", run.max_violation,
                     violation);
}

std::string check_rerun(const StoredRun& stored, std::uint64_t seed, const Registry& registry, bool exact) {
  const results::Settings& settings = stored.configuration->settings;
  const results::Run again = run_once(*stored.problem, settings, registry,
                                      options_of(settings, registry, *stored.instance, seed, stored.start));
  const results::Run& run = stored.run();
  const bool close = within(again.cost, run.cost, 1e-6) &&
                     within(static_cast<double>(again.iterations), static_cast<double>(run.iterations), 0.01);
  const std::string change = results::describe_change(run, again);
  return change.empty() || (!exact && close) ? "" : "stored -> repeated: " + change;
}

bool undercuts_bound(const results::Instance& instance) {
  const double bound = instance.bound ? instance.bound->value : 0;
  return std::ranges::any_of(instance.configurations, [&](const results::Configuration& configuration) {
    return std::ranges::any_of(configuration.runs, [&](const results::Run& run) {
      return run.max_violation == 0 && run.cost < bound * (1 - 1e-12);
    });
  });
}

bool has_foreign_gauge(const results::Instance& instance, const Registry& registry) {
  static const std::set<std::string_view> builtin{"l2", "l1", "linf", "great-circle"};
  const bool by_name = instance.gauge_toml.starts_with('"');
  return by_name && !builtin.contains(instance.gauge) && !registry.gauges().contains(instance.gauge);
}

/// Why its runs cannot be repeated, if they cannot.
std::string obstacle(const results::Settings& settings, const Registry& registry) {
  const std::vector<std::string_view> known = method_names(registry);
  if (std::find(known.begin(), known.end(), settings.method) == known.end()) {
    return fmt::format("runs of {} are not repeated: this program does not have that method",
                       settings.method);
  }
  return settings.parameters.contains(time_limit_key) ? "runs with a time_limit are not repeated" : "";
}

std::vector<StoredRun> draw_sample(std::vector<StoredRun> runs, std::size_t size) {
  std::sort(runs.begin(), runs.end(), [](const StoredRun& a, const StoredRun& b) { return a.rank < b.rank; });
  std::set<std::pair<std::string, std::string>> covered;
  std::vector<StoredRun> sample;
  std::vector<StoredRun> rest;
  for (const StoredRun& run : runs) {
    const results::Settings& settings = run.configuration->settings;
    (covered.emplace(settings.method, settings.merit).second ? sample : rest).push_back(run);
  }
  sample.insert(sample.end(), rest.begin(), rest.end());
  sample.resize(std::min(size, sample.size()));
  return sample;
}

template <class Check>
void check_each(const std::vector<StoredRun>& runs, std::size_t threads, const Check& check,
                Verification& found) {
  std::vector<std::string> faults(runs.size());
  std::atomic<std::size_t> next{0};
  repeat_in_parallel(threads, [&] {
    const std::size_t i = next++;
    if (i < runs.size()) faults[i] = check(runs[i]);
    return i < runs.size();
  });
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (!faults[i].empty()) found.differences.push_back(runs[i].name() + ": " + faults[i]);
  }
}

}  // namespace

Verification verify(const results::Result& result, const VerifyOptions& options, const Registry& registry) {
  Verification found;
  // A prefix, since a program without the registered methods still has the same built-in ones.
  found.same_solver = result.fingerprint.contains("solver") &&
                      result.fingerprint.at("solver").starts_with(code_identity(registry));
  std::vector<Problem> problems;
  problems.reserve(result.instances.size());  // StoredRun points into it.
  std::vector<StoredRun> scored;
  std::vector<StoredRun> repeatable;
  std::set<std::string> skipped;
  for (const results::Instance& instance : result.instances) {
    if (datasets::checksum(instance.data.points) != instance.data.checksum) {
      found.differences.push_back(instance.label + ": the points do not match their checksum");
    }
    if (undercuts_bound(instance))
      found.differences.push_back(instance.label + ": a run costs less than the lower bound");
    if (has_foreign_gauge(instance, registry)) {
      skipped.insert(fmt::format("{} is not checked: this program does not have its gauge", instance.label));
      continue;
    }
    problems.push_back(to_problem(instance, registry));
    for (const results::Configuration& configuration : instance.configurations) {
      const std::string why_not = obstacle(configuration.settings, registry);
      if (!why_not.empty()) skipped.insert(why_not);
      for (std::size_t start = 0; start < configuration.runs.size(); ++start) {
        const StoredRun stored{&instance, &problems.back(), &configuration, start,
                               derive_seed(options.seed, repeatable.size())};
        if (!stored.run().failed()) scored.push_back(stored);
        if (why_not.empty()) repeatable.push_back(stored);
      }
    }
  }
  const std::vector<StoredRun> sample = draw_sample(std::move(repeatable), options.sample);
  const bool exact = found.same_solver;
  check_each(
      scored, options.threads, [&](const StoredRun& run) { return check_score(run, exact); }, found);
  check_each(
      sample, options.threads,
      [&](const StoredRun& run) { return check_rerun(run, result.seed, registry, exact); }, found);
  found.costs = scored.size();
  found.reruns = sample.size();
  found.skipped.assign(skipped.begin(), skipped.end());
  return found;
}

}  // namespace weber::experiments
