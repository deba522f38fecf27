#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "figures/charts.hpp"
#include "figures/scene.hpp"

namespace weber::plots {
namespace {

using results::Configuration;
using results::Contender;
using results::Instance;
using results::Measure;

std::vector<Figure> solution_figures(const Instance& instance) {
  const results::Run* best = results::best_run(instance);
  if (best == nullptr || instance.best_labels.empty()) return {};
  const results::Data& data = instance.data;
  Chart chart = solution_chart({data.points,
                                best->centers,
                                instance.best_labels,
                                instance.sets,
                                data.geographic,
                                {.axis_names = data.columns, .outlines = data.outlines}});
  chart.title = fmt::format("cost {:.7g}", best->cost);
  for (const Configuration& configuration : instance.configurations) {
    for (const results::Run& run : configuration.runs) {
      if (&run == best) chart.title += ", by " + configuration.settings.method;
    }
  }
  return {{"solution", "The best solution of all runs.", std::move(chart)}};
}

Panel ratio_panel(const results::Paired& paired, const std::string& what) {
  Series marks{Style::dots, palette[0], 0.9, "one start"};
  double sum = 0;
  for (std::size_t i = 0; i < paired.own.size(); ++i) {
    marks.points.emplace_back(static_cast<double>(paired.start[i] + 1), paired.dca[i] / paired.own[i]);
    sum += marks.points.back().second;
  }
  const double mean = sum / static_cast<double>(paired.own.size());
  const double last = marks.points.back().first + 1;
  Axis starts{.label = "start", .range = Interval{0, last}};
  for (int start = 1; start < last && last < 6; ++start)
    starts.ticks.emplace_back(start, std::to_string(start));
  return {.title = fmt::format("mean {:.3f}", mean),
          .x = starts,
          .y = {what + " ratio"},
          .series = {marks, {Style::line, palette[1], 1.5, "mean", {{0, mean}, {last, mean}}}}};
}

std::vector<Figure> ratio_figures(const Instance& instance) {
  std::vector<Figure> figures;
  for (const Contender& contender : results::contenders({&instance})) {
    const Configuration& configuration = *contender.entries[0].second;
    if (configuration.settings.method == "dca" || configuration.settings.method == "search") continue;
    Chart chart{.title = "dca over " + contender.label, .panel_width = 3, .panel_height = 2.4};
    for (const auto& [what, name] :
         {std::pair{Measure::iterations, "iteration"}, {Measure::seconds, "time"}}) {
      const results::Paired paired = results::pair_with_dca(instance, configuration, what);
      if (!paired.own.empty()) chart.panels.push_back(ratio_panel(paired, name));
    }
    if (chart.panels.empty()) continue;
    figures.push_back(
        {"ratios-" + slug(contender.label), "DCA over " + contender.label + ", start by start.", chart});
  }
  return figures;
}

Panel step_panel(const Contender& contender) {
  const results::Trace& trace = contender.entries[0].second->trace;
  Series marks{Style::dots, palette[0], 0.5};
  const std::size_t stride = 1 + trace.lambda.size() / 50'000;
  for (std::size_t i = 0; i < trace.lambda.size(); i += stride) {
    if (trace.lambda[i] > 0) marks.points.emplace_back(static_cast<double>(i + 1), trace.lambda[i]);
  }
  Panel panel{.title = contender.label,
              .x = {.label = "total iterations",
                    .range = Interval{0, 1.02 * static_cast<double>(trace.lambda.size())}},
              .y = {.label = "step length λ", .log = true},
              .series = {marks},
              .grid = false};
  for (const std::uint64_t start : trace.stage_start) {
    if (start > 0) panel.dashed_x.push_back(static_cast<double>(start) + 0.5);
  }
  return panel;
}

void share_vertical_range(std::vector<Panel>& panels) {
  Interval range{HUGE_VAL, 0};
  for (const Panel& panel : panels) {
    for (const Point& mark : panel.series[0].points) {
      range = {std::min(range.first, mark.second / 3), std::max(range.second, mark.second * 3)};
    }
  }
  if (range.second == 0) return;
  for (Panel& panel : panels) panel.y.range = range;
}

std::vector<Figure> step_figures(const Instance& instance) {
  std::map<std::string, std::vector<Panel>> by_merit;
  for (const Contender& contender : results::contenders({&instance})) {
    const std::vector<double>& lambda = contender.entries[0].second->trace.lambda;
    if (std::any_of(lambda.begin(), lambda.end(), [](double boost) { return boost > 0; })) {
      by_merit[contender.settings.merit].push_back(step_panel(contender));
    }
  }
  std::vector<Figure> figures;
  for (auto& [merit, panels] : by_merit) {
    share_vertical_range(panels);
    for (auto first = panels.begin(); first != panels.end();) {
      const auto last = first + std::min<std::ptrdiff_t>(2, panels.end() - first);
      figures.push_back(
          {slug("steps-" + merit),
           "The step lengths from the first start. Dashed lines mark new stages.",
           {"step lengths", "Plain DCA steps have λ = 0 and leave no mark.", {first, last}, 3, 2.4}});
      first = last;
    }
  }
  return figures;
}

std::vector<Figure> convergence_figures(const Instance& instance) {
  constexpr double floor = 1e-10;
  const results::Run* best = results::best_run(instance);
  if (best == nullptr) return {};
  const std::vector<Contender> contenders = results::contenders({&instance});
  std::vector<Series> lines = method_lines(contenders);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const results::Trace& trace = contenders[i].entries[0].second->trace;
    for (std::size_t j = 0; j < trace.cost.size(); ++j) {
      const double distance = std::abs(results::gap(trace.cost[j], best->cost));
      lines[i].points.emplace_back(static_cast<double>(trace.iteration[j]), std::max(distance, floor));
    }
  }
  std::erase_if(lines, [](const Series& line) { return line.points.empty(); });
  if (lines.empty()) return {};
  double last = 10;
  for (const Series& line : lines) last = std::max(last, 1.2 * line.points.back().first);
  const Panel panel{.x = {.label = "iteration", .log = true, .range = Interval{1, last}},
                    .y = {.label = "|cost − best| / best", .log = true},
                    .series = lines};
  return {{"convergence",
           "The true cost from the first start. Under constraints it can pass below the best cost, at "
           "centers that are not yet feasible.",
           {.title = "convergence from the first start", .panels = {panel}}}};
}

}  // namespace

std::string slug(std::string_view text) {
  std::string name;
  for (const char c : text.substr(0, 100)) {
    if (static_cast<unsigned char>(c) < 0x80 && (std::isalnum(c) != 0 || c == '_')) {
      name += c;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  if (name.ends_with('-')) name.pop_back();
  return name.empty() ? "untitled" : name;
}

std::string figure_prefix(const results::Result& result, const results::Instance& instance) {
  std::string prefix = result.instances.size() > 1 ? slug(instance.label) + "-" : "";
  if (prefix.starts_with(result.name + "-")) prefix.erase(0, result.name.size() + 1);
  return prefix;
}

std::vector<Figure> problem_figures(const results::Result& result) {
  const std::map<std::string, std::vector<Figure> (*)(const Instance&)> makers{
      {"solution", solution_figures},
      {"ratios", ratio_figures},
      {"steps", step_figures},
      {"convergence", convergence_figures},
      {"sweeps", sweep_figures}};
  std::vector<Figure> figures;
  for (const Instance& instance : result.instances) {
    const std::string prefix = figure_prefix(result, instance);
    for (const std::string& kind : result.figures) {
      if (!makers.contains(kind)) continue;  // A later release may know more kinds.
      for (Figure& figure : makers.at(kind)(instance)) {
        figure.name.insert(0, prefix);
        figure.chart.title.insert(0, instance.label + ": ");
        // First in its line, where no long text can push it out.
        if (instance.data.stand_in) figure.chart.note.insert(0, "Stand-in data, not the paper's. ");
        figure.caption.insert(0, describe(instance) + ". ");
        figures.push_back(std::move(figure));
      }
    }
  }
  return figures;
}

}  // namespace weber::plots
