#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "figures/charts.hpp"

namespace weber::plots {
namespace {

using Sweeps = std::vector<const results::Sweep*>;

/// A parameter of the line search leaves DCA as it is, so its sweep is shown against that one baseline.
bool has_one_baseline(const results::Instance& instance, const results::Sweep& sweep) {
  const results::Configuration& first = instance.configurations[sweep.configurations[0]];
  if (first.settings.merit.empty()) return false;
  const auto baseline = first.baseline;
  return baseline &&
         std::all_of(sweep.configurations.begin(), sweep.configurations.end(),
                     [&](std::size_t i) { return instance.configurations[i].baseline == baseline; });
}

bool has_ratios(const results::Instance& instance, const results::Sweep& sweep) {
  return std::all_of(sweep.configurations.begin(), sweep.configurations.end(),
                     [&](std::size_t i) { return instance.configurations[i].baseline.value_or(i) != i; });
}

std::vector<std::string> sweep_labels(const results::Instance& instance, const Sweeps& sweeps) {
  std::vector<results::Settings> all;
  for (const results::Sweep* sweep : sweeps) {
    all.push_back(instance.configurations[sweep->configurations[0]].settings);
    all.back().parameters.erase(sweep->parameter);
  }
  std::vector<const results::Settings*> others(all.size());
  std::transform(all.begin(), all.end(), others.begin(), [](const auto& settings) { return &settings; });
  std::vector<std::string> labels(all.size());
  std::transform(all.begin(), all.end(), labels.begin(),
                 [&](const auto& own) { return in_symbols(describe(own, others)); });
  return labels;
}

results::Estimate estimate_mean(const results::Configuration& configuration, results::Measure what) {
  std::vector<double> values;
  for (const results::Run& run : configuration.runs) {
    if (!run.failed()) values.push_back(measure(run, what) * (what == results::Measure::seconds ? 1e3 : 1));
  }
  return results::bootstrap(values.size(), [&](std::span<const std::size_t> sample) {
    double sum = 0;
    for (const std::size_t i : sample) sum += values[i];
    return sum / static_cast<double>(sample.size());
  });
}

/// The sweeps of one figure, and what it shows of them.
struct SweepPage {
  const results::Instance& instance;
  const Sweeps& sweeps;
  bool ratios;
  const Claims& claims;

  [[nodiscard]] Panel panel(results::Measure what, const std::string& name) const;
  [[nodiscard]] Figure figure(const std::string& suffix) const;
};

Panel SweepPage::panel(results::Measure what, const std::string& name) const {
  const std::vector<std::string> labels = sweep_labels(instance, sweeps);
  Panel panel{.x = {parameter_symbol(sweeps[0]->parameter)}, .y = {name}};
  Interval span{HUGE_VAL, 0};
  Series capped{Style::diamonds, black, 1.6, "some runs hit the cap"};
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    Series line{Style::dotted_line, palette[i], 1, labels[i]};
    Series band{Style::band, palette[i]};
    for (const std::size_t index : sweeps[i]->configurations) {
      const results::Configuration& own = instance.configurations[index];
      const double x = own.settings.parameters.at(sweeps[i]->parameter);
      const auto [value, low, high] =
          ratios ? estimate_ratio(pair_with_dca(instance, own, what)) : estimate_mean(own, what);
      line.points.emplace_back(x, value);
      span = {std::min(span.first, x), std::max(span.second, x)};
      if (std::isnan(value)) continue;
      band.points.insert(band.points.begin(), {x, low});
      band.points.emplace_back(x, high);
      if (capped_runs(own) > 0) capped.points.emplace_back(x, value);
    }
    panel.series.insert(panel.series.end(), {band, line});
  }
  if (!capped.points.empty()) panel.series.push_back(capped);
  panel.x.log = span.first > 0 && span.second >= 200 * span.first;
  if (!ratios) return panel;
  for (Series& line :
       reference_lines(instance.configurations[sweeps[0]->configurations[0]].settings, what, claims, span))
    panel.series.push_back(std::move(line));
  return panel;
}

Figure SweepPage::figure(const std::string& suffix) const {
  using results::Measure;
  const std::string& parameter = sweeps[0]->parameter;
  Chart chart{.title = "sweep of " + parameter_symbol(parameter),
              .panel_width = ratios ? 3 : 2.3,
              .panel_height = 2.4};
  std::string what = "Means over the starts";
  if (ratios) {
    chart.panels = {panel(Measure::iterations, "iteration ratio of means"),
                    panel(Measure::seconds, "time ratio of means")};
    std::vector<results::CostComparison> costs;
    for (const results::Sweep* sweep : sweeps) {
      for (const std::size_t index : sweep->configurations) {
        if (const auto one = compare_costs(instance, instance.configurations[index])) costs.push_back(*one);
      }
    }
    if (!costs.empty()) chart.note = "Cost: " + cost_verdict(costs);
    const std::size_t baseline = instance.configurations[sweeps[0]->configurations[0]].baseline.value_or(0);
    what = fmt::format("The mean of {} over the method's mean",
                       instance.configurations[baseline].settings.method);
  } else {
    chart.panels = {panel(Measure::iterations, "mean iterations"), panel(Measure::seconds, "mean time (ms)"),
                    panel(Measure::cost, "mean cost")};
  }
  return {slug("sweep-" + parameter + "-" + suffix),
          fmt::format("{}, against {}. The bands are 95% intervals.", what, parameter), std::move(chart)};
}

}  // namespace

std::vector<Figure> sweep_figures(const results::Instance& instance, const Claims& claims) {
  std::map<std::tuple<std::string, bool, std::string>, std::vector<Sweeps>> groups;
  const auto add = [&](const results::Sweep& sweep, bool ratios, const std::string& suffix) {
    std::vector<Sweeps>& pages = groups[{sweep.parameter, ratios, suffix}];
    if (pages.empty() || pages.back().size() == palette.size()) pages.emplace_back();
    pages.back().push_back(&sweep);
  };
  for (const results::Sweep& sweep : instance.sweeps) {
    // Ratios under different merit functions differ too much in size to share an axis.
    const std::string& merit = instance.configurations[sweep.configurations[0]].settings.merit;
    const bool only_ratios = has_one_baseline(instance, sweep);
    add(sweep, only_ratios, only_ratios ? merit : "");
    if (!only_ratios && has_ratios(instance, sweep)) add(sweep, true, "ratios-" + merit);
  }
  std::vector<Figure> figures;
  for (const auto& [key, pages] : groups) {
    for (const Sweeps& page : pages)
      figures.push_back(SweepPage{instance, page, std::get<bool>(key), claims}.figure(std::get<2>(key)));
  }
  return figures;
}

}  // namespace weber::plots
