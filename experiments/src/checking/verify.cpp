#include "weber/experiments/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "defining/methods.hpp"
#include "running/one_run.hpp"
#include "running/workload.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/evaluate.hpp"
#include "weber/random.hpp"
#include "weber/results/compare.hpp"
#include "weber/results/provenance.hpp"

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

bool are_close(const results::Run& a, const results::Run& b) {
  return within(a.cost, b.cost, 1e-6) &&
         within(static_cast<double>(a.iterations), static_cast<double>(b.iterations), 0.01);
}

/// Whether rounding alone takes the run elsewhere. Another order of the points changes nothing but the
/// rounding, as another build does.
bool depends_on_rounding(const Trial& trial, const Options& options, const results::Run& plain) {
  results::Instance shuffled{.data = trial.instance.data,
                             .gauge_toml = trial.instance.gauge_toml,
                             .sets = trial.instance.sets,
                             .fixed = trial.instance.fixed};
  arma::uvec order = arma::regspace<arma::uvec>(0, trial.problem.size() - 1);
  for (std::uint64_t attempt = 0; attempt < 100; ++attempt) {
    std::sort(order.begin(), order.end(), [&](arma::uword a, arma::uword b) {
      return derive_seed(attempt, a) < derive_seed(attempt, b);
    });
    shuffled.data.points = trial.instance.data.points.rows(order);
    shuffled.data.weights = trial.instance.data.weights(order);
    const Problem problem = to_problem(shuffled, trial.registry);
    if (!are_close(plain, Trial{shuffled, problem, trial.settings, trial.registry}.run(options))) return true;
  }
  return false;
}

/// Empty if the run repeats. Counts it as `unsettled` if its difference says nothing against the file.
std::string check_rerun(const StoredRun& stored, std::uint64_t seed, const Registry& registry, bool exact,
                        std::atomic<std::size_t>& unsettled) {
  const Trial trial{*stored.instance, *stored.problem, stored.configuration->settings, registry};
  const Options options = trial.options(seed, stored.start);
  const results::Run again = trial.run(options);
  const std::string change = results::describe_change(stored.run(), again);
  if (change.empty() || (!exact && are_close(stored.run(), again))) return "";
  if (!exact && !again.failed() && !registry.methods().contains(trial.settings.method) &&
      (trial.settings.is_global() || depends_on_rounding(trial, options, again))) {
    ++unsettled;
    return "";
  }
  return "stored -> repeated: " + change;
}

/// Qhull and LAPACK set up some of the other gauges, and they round differently on each architecture.
bool is_under_a_norm(const results::Instance& instance) {
  return instance.gauge == "l2" || instance.gauge == "l1" || instance.gauge == "linf";
}

bool undercuts_bound(const results::Instance& instance) {
  const double bound = instance.bound ? instance.bound->value : 0;
  return std::ranges::any_of(instance.configurations, [&](const results::Configuration& configuration) {
    return std::ranges::any_of(configuration.runs, [&](const results::Run& run) {
      return run.max_violation == 0 && run.cost < bound * (1 - 1e-12);
    });
  });
}

/// Why its runs cannot be repeated, if they cannot.
std::string obstacle(const results::Result& result, const results::Instance& instance,
                     const results::Settings& settings, const Registry& registry) {
  if (instance.time_budget) return "runs with a time_budget are not repeated";
  if (!has_method_of(result, settings.method, registry)) {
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
    if (has_registered_gauge(instance) && !registry.gauges().contains(instance.gauge)) {
      skipped.insert(fmt::format("{} is not checked: this program does not have its gauge", instance.label));
      continue;
    }
    problems.push_back(to_problem(instance, registry));
    for (const results::Configuration& configuration : instance.configurations) {
      const std::string why_not = obstacle(result, instance, configuration.settings, registry);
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
  const bool same_dca =
      result.fingerprint.contains("solver") && results::repeats_dca_of(result.fingerprint.at("solver"));
  const auto is_exact = [&](const StoredRun& run) {
    return found.same_solver ||
           (same_dca && run.configuration->settings.is_dca_family() && is_under_a_norm(*run.instance));
  };
  std::atomic<std::size_t> unsettled{0};
  check_each(
      scored, options.threads, [&](const StoredRun& run) { return check_score(run, is_exact(run)); }, found);
  check_each(
      sample, options.threads,
      [&](const StoredRun& run) { return check_rerun(run, result.seed, registry, is_exact(run), unsettled); },
      found);
  found.costs = scored.size();
  found.reruns = sample.size() - unsettled;
  if (unsettled > 0) {
    skipped.insert(
        fmt::format("{} repeated runs ended elsewhere and are not counted: rounding alone changes their "
                    "course, or they are "
                    "runs of `search` or `vns`, which differ between builds",
                    unsettled.load()));
  }
  found.skipped.assign(skipped.begin(), skipped.end());
  return found;
}

}  // namespace weber::experiments
