#include "weber/results/verdicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace weber::results {
namespace {

constexpr double count_tolerance = 0.05;
constexpr std::size_t min_starts = 5;

struct Selected {
  const Instance* instance;
  const Configuration* configuration;
};

bool in_sweep(const Instance& instance, std::size_t index, double from) {
  return std::any_of(instance.sweeps.begin(), instance.sweeps.end(), [&](const Sweep& sweep) {
    return sweep.parameter == "lambda_skip" &&
           std::count(sweep.configurations.begin(), sweep.configurations.end(), index) > 0 &&
           instance.configurations[index].settings.parameters.at(sweep.parameter) >= from;
  });
}

std::vector<Selected> select(const Claim& claim, const Result& result, std::string_view merit) {
  std::vector<Selected> selected;
  for (const Instance& instance : result.instances) {
    if (!claim.dataset.empty() && claim.dataset != instance.data.name) continue;
    if (!claim.gauge.empty() && claim.gauge != instance.gauge) continue;
    for (std::size_t index = 0; index < instance.configurations.size(); ++index) {
      const Configuration& configuration = instance.configurations[index];
      const Settings& settings = configuration.settings;
      if (settings.method != claim.method) continue;
      if (!settings.merit.empty() && settings.merit != merit) continue;
      if (claim.sweep_from ? in_sweep(instance, index, *claim.sweep_from) : configuration.compared) {
        selected.push_back({&instance, &configuration});
      }
    }
  }
  return selected;
}

/// The claim's quantity for one configuration, on a sample of the starts.
double quantity_of(const Claim& claim, Measure what, const Selected& selected,
                   std::span<const std::size_t> sample) {
  const Configuration& configuration = *selected.configuration;
  const auto count = static_cast<double>(sample.size());
  const Configuration& dca =
      configuration.baseline ? selected.instance->configurations[*configuration.baseline] : configuration;
  double best = HUGE_VAL;
  double own_sum = 0;
  double dca_sum = 0;
  double ratio_sum = 0;
  for (const std::size_t start : sample) {
    const double own = measure(configuration.runs[start], what);
    const double theirs = measure(dca.runs[start], what);
    best = std::min(best, configuration.runs[start].cost);
    own_sum += own;
    dca_sum += theirs;
    ratio_sum += theirs / own;
  }
  if (claim.quantity == Quantity::cost) return best;
  if (claim.quantity == Quantity::iterations) return own_sum / count;
  return claim.statistic == Statistic::mean_of_ratios ? ratio_sum / count : dca_sum / own_sum;
}

double statistic_of(const Claim& claim, Measure what, const std::vector<Selected>& selected,
                    std::span<const std::size_t> sample) {
  std::vector<double> values;
  values.reserve(selected.size());
  for (const Selected& one : selected) values.push_back(quantity_of(claim, what, one, sample));
  return claim.statistic == Statistic::lowest ? *std::min_element(values.begin(), values.end())
                                              : median(values);
}

/// What a reader needs beside the claim's own number.
void add_context(const std::vector<Selected>& selected, std::size_t starts, Finding& finding) {
  const Claim& claim = finding.claim;
  std::vector<std::size_t> every(starts);
  std::iota(every.begin(), every.end(), 0);
  if (finding.depends_on_machine()) finding.work_ratio = statistic_of(claim, Measure::work, selected, every);
  for (const auto& [instance, configuration] : selected) {
    finding.capped_runs += capped_runs(*configuration);
    const auto costs = compare_costs(*instance, *configuration);
    if (costs && claim.quantity != Quantity::cost) finding.costs.push_back(*costs);
  }
  if (claim.quantity != Quantity::cost || !claim.value) return;
  const std::vector<Run>& runs = selected[0].configuration->runs;
  const auto reach = [&](const Run& run) { return gap(run.cost, *claim.value) <= reach_tolerance; };
  finding.reason += fmt::format("; {} of the {} starts reach it",
                                std::count_if(runs.begin(), runs.end(), reach), runs.size());
}

/// How many starts all selected runs and their baselines share; 0 if any of them failed.
std::size_t usable_starts(const std::vector<Selected>& selected) {
  std::size_t starts = SIZE_MAX;
  for (const auto& [instance, configuration] : selected) {
    const Configuration& dca =
        configuration->baseline ? instance->configurations[*configuration->baseline] : *configuration;
    if (failures(*configuration) + failures(dca) > 0) return 0;
    starts = std::min({starts, configuration->runs.size(), dca.runs.size()});
  }
  return starts;
}

struct Range {
  double low;
  double high;
  std::string words;
};

bool by_direction(const Claim& claim) {
  return !claim.value || claim.quantity == Quantity::time_ratio;
}

Range agreeing_range(const Claim& claim) {
  const double value = claim.value.value_or(1 + claim.side);
  if (by_direction(claim)) return value > 1 ? Range{1, HUGE_VAL, "above 1"} : Range{0, 1, "below 1"};
  const double tolerance = claim.quantity == Quantity::cost ? reach_tolerance : count_tolerance;
  const double low = (value - claim.rounding) * (1 - tolerance);
  const double high = (value + claim.rounding) * (1 + tolerance);
  return {low, high,
          fmt::format("within {0:.{2}g} to {1:.{2}g}", low, high, claim.quantity == Quantity::cost ? 6 : 4)};
}

void apply_rule(const Estimate& ours, Finding& finding) {
  const Range range = agreeing_range(finding.claim);
  if (ours.low >= range.low && ours.high <= range.high) {
    finding.outcome = Outcome::reproduced;
    finding.reason = (by_direction(finding.claim) ? "in direction: " : "") + range.words;
  } else if (ours.high < range.low || ours.low > range.high) {
    finding.outcome = Outcome::not_reproduced;
    finding.reason = "ours is not " + range.words;
  } else {
    finding.undecided = true;
    finding.reason =
        fmt::format("undecided: our interval is only partly {}; more starts may settle it", range.words);
  }
}

}  // namespace

std::string verdict_rule() {
  return fmt::format(
      "Each claim has a range of agreeing values: within {:g}% of a published cost, within {:g}% of an "
      "iteration count or ratio (plus its rounding, where the paper says \"about\"), and on the same side of "
      "1 for a time ratio or a claim without a number. A claim is reproduced when our whole 95% bootstrap "
      "interval lies in that range, not reproduced when all of it lies outside, and undecided when it "
      "straddles "
      "an end. It is not comparable when there are fewer than {} starts, when the data are a stand-in, or "
      "when "
      "the paper leaves out a part of the set-up that decides the value.",
      100 * reach_tolerance, 100 * count_tolerance, min_starts);
}

std::string_view to_string(Outcome outcome) {
  if (outcome == Outcome::reproduced) return "reproduced";
  return outcome == Outcome::not_reproduced ? "not reproduced" : "not comparable";
}

std::string_view Finding::verdict() const {
  return undecided ? "undecided" : to_string(outcome);
}

const Result* find_builtin(const std::vector<Result>& results, std::string_view name) {
  const auto found = std::find_if(results.begin(), results.end(), [&](const Result& result) {
    return result.builtin && result.name == name;
  });
  return found == results.end() ? nullptr : &*found;
}

Finding judge(const Claim& claim, const std::vector<Result>& results) {
  return judge_under(replication_merit, claim, results);
}

Finding judge_under(std::string_view merit, const Claim& claim, const std::vector<Result>& results) {
  Finding finding{claim};
  const Result* result = find_builtin(results, claim.experiment);
  const std::vector<Selected> selected =
      result != nullptr ? select(claim, *result, merit) : std::vector<Selected>{};
  if (selected.empty()) {
    finding.reason = "not run";
    return finding;
  }
  finding.stand_in = std::any_of(selected.begin(), selected.end(),
                                 [](const Selected& one) { return one.instance->data.stand_in; });
  const std::size_t starts = usable_starts(selected);
  if (starts == 0) {
    finding.reason = "some runs failed";
    return finding;
  }
  const Measure what = finding.depends_on_machine() ? Measure::seconds : Measure::iterations;
  const Estimate ours = bootstrap(starts, [&](std::span<const std::size_t> sample) {
    return statistic_of(claim, what, selected, sample);
  });
  finding.ours = ours;

  if (finding.stand_in) {
    finding.reason = "stand-in data";
  } else if (starts < min_starts) {
    finding.reason = fmt::format("fewer than {} starts", min_starts);
  } else if (claim.value && !claim.unknown_setup.empty() && !by_direction(claim)) {
    finding.reason = fmt::format("{}; ours differs by {:+}%", claim.unknown_setup,
                                 std::lround(100 * gap(ours.value, *claim.value)));
  } else {
    apply_rule(ours, finding);
  }
  add_context(selected, starts, finding);
  return finding;
}

}  // namespace weber::results
