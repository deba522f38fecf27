#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "figures/charts.hpp"
#include "weber/results/scores.hpp"

namespace weber::plots {
namespace {

/// The share of `sorted` that is at most x, for x over a logarithmic range.
std::vector<Point> share_curve(const std::vector<double>& sorted, const Interval& range) {
  constexpr int steps = 600;
  std::vector<Point> curve;
  for (int step = 0; step <= steps && !sorted.empty(); ++step) {
    const double x = range.first * std::pow(range.second / range.first, static_cast<double>(step) / steps);
    const auto count = std::upper_bound(sorted.begin(), sorted.end(), x) - sorted.begin();
    if (!curve.empty()) curve.emplace_back(x, curve.back().second);
    curve.emplace_back(x, static_cast<double>(count) / static_cast<double>(sorted.size()));
  }
  return curve;
}

Axis share_axis() {
  return {.label = "share of runs", .range = Interval{0, 1.02}};
}

Panel performance_panel(const std::vector<results::Contender>& contenders, results::Measure what,
                        const std::string& name) {
  std::vector<std::vector<double>> ratios;
  double limit = 2;
  for (const results::Contender& contender : contenders) {
    ratios.push_back(results::performance_ratios(contender, what));
    for (const double ratio : ratios.back()) {
      while (std::isfinite(ratio) && limit < ratio) limit *= 2;
    }
  }
  Panel panel{.title = name,
              .x = {.label = "factor above the best method", .log = true, .range = Interval{1, limit}},
              .y = share_axis(),
              .series = method_lines(contenders)};
  const long doublings = std::lround(std::log2(limit));
  for (long power = 0; power <= doublings; power += 1 + doublings / 8) {
    panel.x.ticks.emplace_back(std::exp2(power), fmt::format("{:g}", std::exp2(power)));
  }
  for (std::size_t i = 0; i < ratios.size(); ++i) panel.series[i].points = share_curve(ratios[i], {1, limit});
  std::erase_if(panel.series, [](const Series& line) { return line.points.empty(); });
  return panel;
}

Panel gap_panel(const std::vector<results::Contender>& contenders) {
  const Interval range{1e-8, 1};
  Panel panel{.x = {.label = "(cost − best cost) / best cost", .log = true, .range = range},
              .y = share_axis(),
              .series = method_lines(contenders)};
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    panel.series[i].points = share_curve(results::final_gaps(contenders[i]), range);
  }
  return panel;
}

Panel targets_panel(const std::vector<results::Contender>& contenders) {
  std::vector<std::vector<double>> times;
  Interval range{HUGE_VAL, 0};
  for (const results::Contender& contender : contenders) {
    for (const double time : times.emplace_back(results::times_to_targets(contender))) {
      if (time > 0 && std::isfinite(time))
        range = {std::min(range.first, time), std::max(range.second, time)};
    }
    for (const auto& entry : contender.entries)
      range.second = std::max(range.second, entry.first->time_budget.value_or(0));
  }
  range.second = 1.1 * std::max(range.second, 1e-6);
  range.first = std::min(range.first, range.second / 10) / 1.1;
  Panel panel{.x = {.label = "seconds", .log = true, .range = range},
              .y = {.label = "share of targets reached", .range = Interval{0, 1.02}},
              .series = method_lines(contenders)};
  for (std::size_t i = 0; i < contenders.size(); ++i) panel.series[i].points = share_curve(times[i], range);
  return panel;
}

}  // namespace

std::vector<Series> method_lines(const std::vector<results::Contender>& contenders) {
  const std::map<std::string_view, std::pair<Style, std::string_view>> usual{
      {"dca", {Style::line, black}},
      {"search", {Style::line, palette[3]}},
      {"bdca, released", {Style::dashed, palette[0]}},
      {"bdca-skip, released", {Style::line, palette[0]}},
      {"bdca, printed", {Style::dashed, palette[1]}},
      {"bdca-skip, printed", {Style::line, palette[1]}},
      {"bdca, smoothed", {Style::dashed, palette[2]}},
      {"bdca-skip, smoothed", {Style::line, palette[2]}}};
  const auto others = std::count_if(contenders.begin(), contenders.end(),
                                    [&](const results::Contender& c) { return !usual.contains(c.label); });
  std::vector<Series> lines;
  std::size_t spare = 4;  // The two colours from here on are free.
  for (const results::Contender& contender : contenders) {
    const std::size_t i = lines.size();
    Series& line = lines.emplace_back(Series{.size = 1.4, .label = in_symbols(contender.label)});
    if (others > 2) {
      line.style = i / palette.size() % 2 == 0 ? Style::line : Style::dashed;
      line.colour = palette[i % palette.size()];
    } else if (usual.contains(contender.label)) {
      std::tie(line.style, line.colour) = usual.at(contender.label);
    } else {
      line.colour = palette[spare++];
    }
  }
  return lines;
}

std::vector<Figure> profile_figures(const results::Instances& instances, const std::string& note) {
  const std::vector<results::Contender> contenders = results::contenders(instances);
  if (contenders.size() < 2) return {};
  const std::vector<double> targets = results::target_gaps();
  std::vector<Figure> figures{
      {"targets",
       fmt::format(
           "The share of targets that the runs have reached by a given time, as COCO draws it, so higher "
           "is better. Each run has {} targets: gaps from {} down to {} above the optimum, or above the best "
           "known cost where that is not proven. {}",
           targets.size(), percent(targets.front()), percent(targets.back()),
           instances[0]->time_budget ? "A method that ends early starts again. One that uses all its time is "
                                       "measured at every half decade, which makes its steps."
                                     : "Without a time_budget, each run counts only when it ends."),
       {.title = "Targets reached against time", .note = note, .panels = {targets_panel(contenders)}}}};
  // Time comes first because the first panel gives the legend, and not every method counts iterations.
  const Panel time = performance_panel(contenders, results::Measure::seconds, "time");
  const Panel iterations = performance_panel(contenders, results::Measure::iterations, "iterations");
  if (time.series.size() > 1) {
    figures.push_back(
        {"performance-profiles",
         fmt::format("Dolan-Moré profiles: the share of runs that take at most a given factor more than the "
                     "quickest method from the same start, so higher is better. A run counts if it "
                     "ends within {:g}% of the lowest cost that a local method reached from there.",
                     100 * results::solved_tolerance),
         {"Performance profiles", note, {time, iterations}, 3, 2.6}});
  }
  figures.push_back({"final-costs",
                     "The share of runs that end within a given gap of their problem's best cost.",
                     {.title = "Final costs", .note = note, .panels = {gap_panel(contenders)}}});
  return figures;
}

}  // namespace weber::plots
