#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "figures/charts.hpp"
#include "figures/scene.hpp"
#include "weber/evaluate.hpp"
#include "weber/results/slices.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {
namespace {

using results::Configuration;
using results::Contender;
using results::Instance;

/// The stored labels are those of the best run. Under a norm, those of any other follow from its centers.
std::vector<std::uint64_t> labels_of(const Instance& instance, const results::Run& run) {
  if (&run == results::best_run(instance)) return instance.best_labels;
  const double p = instance.gauge == "l1" ? 1 : instance.gauge == "l2" ? 2 : HUGE_VAL;
  const arma::uvec labels =
      cluster(Problem{instance.data.points, instance.k(), Gauge::lp(p)}, run.centers).labels;
  return {labels.begin(), labels.end()};
}

std::vector<Figure> solution_figures(const results::Result& result, const Instance& instance) {
  const results::Run* drawn = drawn_run(result, instance);
  if (drawn == nullptr || instance.best_labels.empty()) return {};
  const results::Data& data = instance.data;
  Chart chart = solution_chart({data.points,
                                drawn->centers,
                                labels_of(instance, *drawn),
                                instance.sets,
                                data.geographic,
                                {.axis_names = data.columns, .outlines = data.outlines}});
  chart.title = fmt::format("cost {:.7g}", drawn->cost);
  for (const Configuration& configuration : instance.configurations) {
    for (const results::Run& run : configuration.runs) {
      if (&run == drawn) chart.title += ", by " + in_symbols(configuration.settings.method);
    }
  }
  return {{"solution",
           result.builtin ? "aBDCA's best solution over all starts." : "The best solution of all runs.",
           std::move(chart)}};
}

Panel step_panel(const Contender& contender) {
  const results::Trace& trace = contender.entries[0].second->trace;
  Series marks{Style::dots, palette[0], 0.5};
  const std::size_t stride = 1 + trace.lambda.size() / 50'000;
  for (std::size_t i = 0; i < trace.lambda.size(); i += stride) {
    if (trace.lambda[i] > 0) marks.points.emplace_back(static_cast<double>(i + 1), trace.lambda[i]);
  }
  Panel panel{.title = in_symbols(contender.label),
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
                    .y = {.label = "|cost − best cost| / best cost", .log = true},
                    .series = lines};
  return {{"convergence",
           "The true cost from the first start. Under constraints it can pass below the best cost, at "
           "centers that are not yet feasible.",
           {.title = "convergence from the first start", .panels = {panel}}}};
}

/// Names each figure after the problem that it shows.
void append_figures(std::vector<Figure> made, const std::string& prefix, const Instance& instance,
                    std::vector<Figure>& figures) {
  for (Figure& figure : made) {
    figure.name.insert(0, prefix);
    figure.chart.title.insert(0, in_symbols(instance.label) + ": ");
    // First in its line, where no long text can push it out.
    if (instance.data.stand_in) figure.chart.note.insert(0, "Stand-in data, not the paper's. ");
    figure.caption.insert(0, describe(instance) + ". ");
    figures.push_back(std::move(figure));
  }
}

std::vector<Figure> side_by_side_figures(const std::string& kind, const Instance& instance,
                                         const Claims& claims) {
  if (kind == "ratios") return ratio_figures(instance, claims);
  return kind == "steps" ? step_figures(instance) : convergence_figures(instance);
}

}  // namespace

const results::Run* drawn_run(const results::Result& result, const Instance& instance) {
  if (!result.builtin) return results::best_run(instance);
  return best_run_among(instance, [](const Configuration& own) {
    return own.compared && own.settings.merit == results::replication_merit;
  });
}

std::string figure_prefix(const results::Result& result, const results::Instance& instance) {
  std::string prefix = result.instances.size() > 1 ? slug(instance.label) + "-" : "";
  if (prefix.starts_with(result.name + "-")) prefix.erase(0, result.name.size() + 1);
  return prefix;
}

std::vector<Figure> problem_figures(const results::Result& result, const Claims& claims) {
  std::vector<Figure> figures;
  for (const Instance& instance : result.instances) {
    const std::string prefix = figure_prefix(result, instance);
    for (const std::string& kind : result.figures) {
      if (kind == "solution") append_figures(solution_figures(result, instance), prefix, instance, figures);
      if (kind == "sweeps") append_figures(sweep_figures(instance, claims), prefix, instance, figures);
      if (kind != "ratios" && kind != "steps" && kind != "convergence") continue;
      std::set<std::size_t> drawn;
      for (results::Slice& slice : slices_of(instance)) {
        if (slice.label.empty()) {
          append_figures(side_by_side_figures(kind, instance, claims), prefix, instance, figures);
          continue;
        }
        // A compared configuration is in every slice, but its own figures are drawn once.
        if (kind != "convergence")
          std::erase_if(slice.configurations, [&](std::size_t index) { return !drawn.insert(index).second; });
        const Instance part = restrict_to(instance, slice);
        append_figures(side_by_side_figures(kind, part, claims), prefix + slug(slice.label) + "-", part,
                       figures);
      }
    }
  }
  return figures;
}

}  // namespace weber::plots
