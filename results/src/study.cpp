#include "weber/results/study.hpp"

#include <algorithm>
#include <cmath>

namespace weber::results {
namespace {

std::vector<const Configuration*> local_methods(const Instance& instance, Measure what) {
  std::vector<const Configuration*> found;
  for (const Configuration& configuration : instance.configurations) {
    const bool uncounted = mean(configuration, what) == 0;
    if (configuration.compared && !configuration.settings.is_global() && !uncounted) {
      found.push_back(&configuration);
    }
  }
  return found;
}

double performance_ratio(const Run& own, const std::vector<const Run*>& rivals, Measure what) {
  double lowest_cost = HUGE_VAL;
  for (const Run* run : rivals) lowest_cost = std::fmin(lowest_cost, run->cost);
  const auto solved = [&](const Run& run) { return gap(run.cost, lowest_cost) <= solved_tolerance; };
  double least = HUGE_VAL;
  for (const Run* run : rivals) least = solved(*run) ? std::min(least, measure(*run, what)) : least;
  return solved(own) ? 1 + gap(measure(own, what), least) : HUGE_VAL;
}

Estimate time_ratio(const Instance& instance, const std::string& method, const std::string& merit) {
  const Configuration* own = instance.find_compared(method, merit);
  return estimate_ratio(own != nullptr ? pair_with_dca(instance, *own, Measure::seconds) : Paired{});
}

struct SweepRange {
  double low = NAN;
  double high = NAN;
  bool capped = false;
};

bool in_every_sweep(const Instance& instance, const std::string& parameter, double value) {
  return std::all_of(instance.sweeps.begin(), instance.sweeps.end(), [&](const Sweep& sweep) {
    return sweep.parameter != parameter ||
           std::any_of(sweep.configurations.begin(), sweep.configurations.end(), [&](std::size_t index) {
             return instance.configurations[index].settings.parameters.at(parameter) == value;
           });
  });
}

SweepRange time_ratio_range(const Instance& instance, const Sweep& sweep, bool whole) {
  SweepRange range;
  for (const std::size_t index : sweep.configurations) {
    const Configuration& configuration = instance.configurations[index];
    const double value = configuration.settings.parameters.at(sweep.parameter);
    if (value <= skip_threshold || !(whole || in_every_sweep(instance, sweep.parameter, value))) continue;
    const double ratio = pair_with_dca(instance, configuration, Measure::seconds).ratio_of_means();
    range = {std::fmin(range.low, ratio), std::fmax(range.high, ratio),
             range.capped || capped_runs(configuration) > 0};
  }
  return range;
}

bool compares_capped_runs(const Instance& instance, const std::string& merit) {
  return std::any_of(instance.configurations.begin(), instance.configurations.end(), [&](const auto& own) {
    return own.compared && (own.settings.merit == merit || own.settings.method == "dca") &&
           capped_runs(own) > 0;
  });
}

bool record(Tally& tally, bool holds) {
  ++tally.out_of;
  tally.holds += holds ? 1 : 0;
  return holds;
}

Conclusions conclusions_from(const Instances& instances, const std::string& merit, bool whole_sweeps) {
  Conclusions conclusions;
  for (const Instance* instance : instances) {
    if (instance->data.stand_in) continue;
    conclusions.capped_cases += compares_capped_runs(*instance, merit) ? 1 : 0;
    const Estimate plain = time_ratio(*instance, "bdca", merit);
    if (!std::isnan(plain.value) && record(conclusions.slower_without_skipping, plain.high < 1)) {
      record(conclusions.skipping_repairs, time_ratio(*instance, "bdca-skip", merit).low > 1);
    }
    for (const Sweep& sweep : instance->sweeps) {
      if (sweep.parameter != "lambda_skip") continue;
      if (instance->configurations[sweep.configurations[0]].settings.merit != merit) continue;
      const auto [low, high, capped] = time_ratio_range(*instance, sweep, whole_sweeps);
      if (std::isnan(low)) continue;
      conclusions.capped_cases += capped ? 1 : 0;
      record(conclusions.skip_hardly_matters, high <= skip_spread * low);
      record(conclusions.any_skip_saves_time, low > 1);
      conclusions.widest_spread = std::max(conclusions.widest_spread, high / low);
    }
  }
  return conclusions;
}

}  // namespace

Instances instances_of(const Result& result) {
  Instances instances;
  instances.reserve(result.instances.size());
  for (const Instance& instance : result.instances) instances.push_back(&instance);
  return instances;
}

std::vector<Contender> contenders(const Instances& instances) {
  std::vector<Contender> found;
  for (const Instance* instance : instances) {
    std::vector<const Settings*> compared;
    for (const Configuration& configuration : instance->configurations) {
      if (configuration.compared) compared.push_back(&configuration.settings);
    }
    for (const Configuration& configuration : instance->configurations) {
      if (!configuration.compared) continue;
      const std::string label = describe(configuration.settings, compared);
      auto known =
          std::find_if(found.begin(), found.end(), [&](const Contender& c) { return c.label == label; });
      if (known == found.end()) known = found.insert(found.end(), {label, configuration.settings, {}});
      known->entries.emplace_back(instance, &configuration);
    }
  }
  return found;
}

std::vector<double> performance_ratios(const Contender& contender, Measure what) {
  std::vector<double> ratios;
  for (const auto& [instance, configuration] : contender.entries) {
    if (instance->time_budget) continue;
    const std::vector<const Configuration*> methods = local_methods(*instance, what);
    if (std::find(methods.begin(), methods.end(), configuration) == methods.end()) continue;
    for (std::size_t start = 0; start < configuration->runs.size(); ++start) {
      std::vector<const Run*> rivals;
      for (const Configuration* method : methods) {
        if (start < method->runs.size()) rivals.push_back(&method->runs[start]);
      }
      if (rivals.size() < methods.size()) break;
      ratios.push_back(performance_ratio(configuration->runs[start], rivals, what));
    }
  }
  std::sort(ratios.begin(), ratios.end());
  return ratios;
}

std::vector<double> final_gaps(const Contender& contender) {
  std::vector<double> gaps;
  for (const auto& [instance, configuration] : contender.entries) {
    const Run* best = best_run(*instance);
    for (const Run& run : configuration->runs) {
      gaps.push_back(run.failed() || best == nullptr ? HUGE_VAL : gap(run.cost, best->cost));
    }
  }
  std::sort(gaps.begin(), gaps.end());
  return gaps;
}

double typical_ratio(const Contender& contender, Measure what) {
  double sum = 0;
  for (const auto& [instance, configuration] : contender.entries) {
    sum += std::log(pair_with_dca(*instance, *configuration, what).ratio_of_means());
  }
  return std::exp(sum / static_cast<double>(contender.entries.size()));
}

Conclusions test_conclusions(const Instances& instances, const std::string& merit) {
  return conclusions_from(instances, merit, false);
}

Conclusions test_conclusions_on_whole_sweeps(const Instances& instances, const std::string& merit) {
  return conclusions_from(instances, merit, true);
}

}  // namespace weber::results
