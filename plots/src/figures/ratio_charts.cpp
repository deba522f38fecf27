#include <fmt/format.h>

#include "figures/charts.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {
namespace {

Panel ratio_panel(const results::Paired& paired, const results::Settings& settings, results::Measure what,
                  const Claims& claims) {
  Series marks{Style::dots, palette[0], 0.9, "one start"};
  double sum = 0;
  for (std::size_t i = 0; i < paired.own.size(); ++i) {
    marks.points.emplace_back(static_cast<double>(paired.start[i] + 1), paired.dca[i] / paired.own[i]);
    sum += marks.points.back().second;
  }
  const double mean = sum / static_cast<double>(paired.own.size());
  const double last = marks.points.back().first + 1;
  Axis starts{.label = "start", .range = Interval{0, last}};
  for (int start = 1; start < last && last < 12; ++start)
    starts.ticks.emplace_back(start, std::to_string(start));
  Panel panel{.title = fmt::format("mean of ratios {:.3f}", mean),
              .x = starts,
              .y = {what == results::Measure::seconds ? "time ratio" : "iteration ratio"},
              .series = {marks, {Style::line, palette[1], 1.5, "mean", {{0, mean}, {last, mean}}}}};
  for (Series& line : reference_lines(settings, what, claims, {0, last}))
    panel.series.push_back(std::move(line));
  return panel;
}

}  // namespace

std::vector<Series> reference_lines(const results::Settings& settings, results::Measure what,
                                    const Claims& claims, const Interval& span) {
  using results::Quantity;
  const auto level = [&](double y) { return std::vector<Point>{{span.first, y}, {span.second, y}}; };
  std::vector<Series> lines{{Style::line, "#777777", 0.8, "ratio 1", level(1)}};
  const Quantity wanted =
      what == results::Measure::seconds ? Quantity::time_ratio : Quantity::iteration_ratio;
  for (const results::Claim& claim : claims) {
    if (claim.quantity != wanted || claim.method != settings.method || claim.table_cell || !claim.value)
      continue;
    lines.push_back({Style::dashed, black, 1.2, "published", level(*claim.value)});
    break;
  }
  return lines;
}

std::vector<Figure> ratio_figures(const results::Instance& instance, const Claims& claims) {
  std::vector<Figure> figures;
  for (const results::Contender& contender : results::contenders({&instance})) {
    const results::Configuration& own = *contender.entries[0].second;
    const auto costs = compare_costs(instance, own);
    if (!costs || own.settings.method == "search") continue;
    const std::string baseline = describe(instance.configurations[own.baseline.value_or(0)].settings);
    Chart chart{.title = in_symbols(baseline) + " / " + in_symbols(contender.label),
                .note = "Cost: " + cost_verdict(*costs),
                .panel_width = 3,
                .panel_height = 2.4};
    for (const results::Measure what : {results::Measure::iterations, results::Measure::seconds}) {
      const results::Paired paired = results::pair_with_dca(instance, own, what);
      if (!paired.own.empty()) chart.panels.push_back(ratio_panel(paired, own.settings, what, claims));
    }
    if (chart.panels.empty()) continue;
    // The legend is the first panel's, though the paper may have only the second's value.
    if (chart.panels.back().series.size() > chart.panels[0].series.size())
      chart.panels[0].series.emplace_back(chart.panels.back().series.back()).points.clear();
    if (const std::size_t capped = capped_runs(own)) chart.note += fmt::format("; {} hit the cap", capped);
    figures.push_back({"ratios-" + slug(contender.label),
                       fmt::format("{} over {}, start by start.", baseline, contender.label), chart});
  }
  return figures;
}

}  // namespace weber::plots
