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
                 [&](const auto& own) { return describe(own, others); });
  return labels;
}

Panel sweep_panel(const results::Instance& instance, const Sweeps& sweeps, results::Measure what, bool ratios,
                  const std::string& name) {
  const std::vector<std::string> labels = sweep_labels(instance, sweeps);
  Panel panel{.x = {sweeps[0]->parameter}, .y = {name}};
  Interval span{HUGE_VAL, 0};
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    Series line{Style::dotted_line, palette[i], 1, labels[i]};
    for (const std::size_t index : sweeps[i]->configurations) {
      const results::Configuration& configuration = instance.configurations[index];
      const double x = configuration.settings.parameters.at(sweeps[i]->parameter);
      const double unit = what == results::Measure::seconds ? 1e3 : 1;
      line.points.emplace_back(x, ratios
                                      ? results::pair_with_dca(instance, configuration, what).ratio_of_means()
                                      : unit * results::mean(configuration, what));
      span = {std::min(span.first, x), std::max(span.second, x)};
    }
    panel.series.push_back(std::move(line));
  }
  panel.x.log = span.first > 0 && span.second >= 200 * span.first;
  if (ratios) {
    panel.series.push_back(
        {Style::dashed, "#777777", 0.8, "equal to dca", {{span.first, 1}, {span.second, 1}}});
  }
  return panel;
}

Figure sweep_figure(const results::Instance& instance, const Sweeps& sweeps, bool ratios,
                    const std::string& merit) {
  using results::Measure;
  const std::string& parameter = sweeps[0]->parameter;
  const auto panel = [&](Measure what, const std::string& name) {
    return sweep_panel(instance, sweeps, what, ratios, name);
  };
  Chart chart{.title = "sweep of " + parameter, .panel_width = ratios ? 3 : 2.3, .panel_height = 2.4};
  if (ratios) {
    chart.panels = {panel(Measure::iterations, "iteration ratio"), panel(Measure::seconds, "time ratio")};
  } else {
    chart.panels = {panel(Measure::iterations, "mean iterations"), panel(Measure::seconds, "mean time (ms)"),
                    panel(Measure::cost, "mean cost")};
  }
  return {slug("sweep-" + parameter + "-" + merit),
          (ratios ? "DCA's mean over the method's mean, against " : "Means over the starts, against ") +
              parameter + ".",
          std::move(chart)};
}

}  // namespace

std::vector<Figure> sweep_figures(const results::Instance& instance) {
  // Ratios under different merit functions differ too much in size to share an axis.
  std::map<std::tuple<std::string, bool, std::string>, std::vector<Sweeps>> groups;
  for (const results::Sweep& sweep : instance.sweeps) {
    const bool ratios = has_one_baseline(instance, sweep);
    const std::string& merit = instance.configurations[sweep.configurations[0]].settings.merit;
    std::vector<Sweeps>& pages = groups[{sweep.parameter, ratios, ratios ? merit : ""}];
    if (pages.empty() || pages.back().size() == palette.size()) pages.emplace_back();
    pages.back().push_back(&sweep);
  }
  std::vector<Figure> figures;
  for (const auto& [key, pages] : groups) {
    for (const Sweeps& page : pages) {
      figures.push_back(sweep_figure(instance, page, std::get<bool>(key), std::get<2>(key)));
    }
  }
  return figures;
}

}  // namespace weber::plots
