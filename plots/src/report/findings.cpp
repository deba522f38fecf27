// The opening of the report. Each headline is written only if the results bear it out.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "report/sections.hpp"

namespace weber::plots {
namespace {

using namespace results;
using Item = std::pair<std::string, std::string>;

/// The published iteration ratios that have the paper's own data, judged under each merit function.
using UnderMerits = std::array<std::vector<Finding>, merit_names.size()>;

UnderMerits judge_ratios(const Replication& replication, bool table_cells) {
  UnderMerits judged;
  for (const Finding& finding : replication.findings) {
    const Claim& claim = finding.claim;
    if (claim.quantity != Quantity::iteration_ratio || !claim.value || claim.table_cell != table_cells)
      continue;
    for (std::size_t m = 0; m < judged.size() && !finding.stand_in; ++m) {
      if (Finding one = judge_under(merit_names[m], claim, replication.results); one.ours)
        judged[m].push_back(std::move(one));
    }
  }
  return judged;
}

Point published_and_ours(const Finding& finding) {
  return {finding.claim.value.value_or(NAN), finding.ours ? finding.ours->value : NAN};
}

void add_ratio_item(const UnderMerits& judged, std::vector<Item>& items) {
  if (judged[0].empty()) return;
  std::vector<std::string> parts;
  std::array<std::size_t, merit_names.size()> agreeing{};
  for (std::size_t m = 0; m < judged.size(); ++m) {
    Interval factors{HUGE_VAL, 0};
    for (const Finding& finding : judged[m]) {
      const auto [published, ours] = published_and_ours(finding);
      factors = {std::min(factors.first, ours / published), std::max(factors.second, ours / published)};
      agreeing[m] += finding.outcome == Outcome::reproduced ? 1 : 0;
    }
    std::string range = fmt::format("{:.2f}", factors.first);
    if (const std::string high = fmt::format("{:.2f}", factors.second); high != range) range += " to " + high;
    if (!judged[m].empty())
      parts.push_back(
          fmt::format("{} under “{}” (ours are {} times the published)", agreeing[m], merit_names[m], range));
  }
  const bool only_released = 2 * agreeing[0] > judged[0].size() && agreeing[1] + agreeing[2] == 0;
  items.emplace_back(
      only_released ? "Only the scripts' merit function gives the published ratios."
                    : "The published ratios.",
      fmt::format("Of {} for the constrained examples, we reproduce {}.",
                  counted(judged[0].size(), "published iteration ratio"), fmt::join(parts, ", ")));
}

/// DCA's work over the method's. NaN if it was not run.
double work_ratio(const Instance& instance, std::string_view method, std::string_view merit) {
  const Configuration* own = instance.find_compared(method, merit);
  return own == nullptr ? NAN : pair_with_dca(instance, *own, Measure::work).ratio_of_means();
}

void add_skipping_item(const Instances& problems, std::vector<Item>& items) {
  const auto saving = [&](std::string_view method, std::string_view merit) {
    return static_cast<std::size_t>(std::ranges::count_if(
        problems, [&](const Instance* one) { return work_ratio(*one, method, merit) > 1; }));
  };
  double effect = NAN;
  for (const Instance* one : problems)
    effect = std::fmax(
        effect,
        std::abs(work_ratio(*one, "bdca-skip", "smoothed") / work_ratio(*one, "bdca", "smoothed") - 1));
  if (std::isnan(effect)) return;
  items.emplace_back(
      saving("bdca", "smoothed") == problems.size() ? "Under “smoothed”, skipping is not needed."
                                                    : "Skipping.",
      fmt::format(
          "Without skipping, aBDCA under “smoothed” takes less work than DCA on {} of {}, and skipping "
          "changes that "
          "work by at most {:.2g}%. Under “released” it takes less work on {} without skipping, and on "
          "{} with it.",
          saving("bdca", "smoothed"), counted(problems.size(), "problem"), 100 * effect,
          saving("bdca", "released"), saving("bdca-skip", "released")));
}

void add_cost_item(const Instances& problems, std::vector<Item>& items) {
  std::vector<CostComparison> all;
  std::vector<std::string> worse;
  for (const Instance* one : problems) {
    const Configuration* own = one->find_compared("bdca", "smoothed");
    const auto costs = own == nullptr ? std::nullopt : compare_costs(*one, *own);
    if (!costs) continue;
    all.push_back(*costs);
    if (costs->direction > 0)
      worse.push_back(fmt::format("{} (by more than {:g}% from {} of {} starts, and by {:.2f}% on average)",
                                  in_symbols(one->label), 100 * tie_tolerance, costs->higher, costs->pairs,
                                  100 * costs->mean_change));
  }
  if (all.empty()) return;
  items.emplace_back(
      worse.empty() ? "The speed costs no measurable quality." : "Faster is not always as good.",
      fmt::format("By a signed-rank test, aBDCA under “smoothed” ends at a lower cost than DCA on {} of {}, "
                  "and at a higher one on {}{}{}.",
                  std::ranges::count(all, -1, &CostComparison::direction), counted(all.size(), "problem"),
                  worse.size(), worse.empty() ? "" : ": ", fmt::join(worse, "; ")));
}

void add_optimum_item(const Instances& problems, std::vector<Item>& items) {
  std::vector<double> gaps;
  std::size_t proven = 0;
  std::pair<double, std::string> worst{-HUGE_VAL, ""};
  for (const Instance* one : problems) {
    const Run* best = best_run(*one);
    if (best == nullptr) continue;
    proven += one->bound && LowerBound{one->bound->value, best->cost}.is_tight() ? 1 : 0;
    std::vector<double> own;
    for (const Configuration& configuration : one->configurations) {
      if (!configuration.compared || !configuration.settings.is_dca_family()) continue;
      for (const Run& run : configuration.runs)
        own.push_back(run.failed() ? HUGE_VAL : gap(run.cost, best->cost));
    }
    if (!own.empty()) worst = std::max(worst, {median(own), in_symbols(one->label)});
    gaps.insert(gaps.end(), own.begin(), own.end());
  }
  if (gaps.empty()) return;
  const auto reached = std::ranges::count_if(gaps, [](double one) { return one <= reach_tolerance; });
  const double share = static_cast<double>(reached) / static_cast<double>(gaps.size());
  items.emplace_back(
      share < 0.9 ? "The paper's methods often miss the optimum." : "The distance to the optimum.",
      fmt::format("{:.0f}% of their runs end within {:g}% of the best cost that we found, which is the "
                  "proven optimum on {} of {}.{}",
                  100 * share, 100 * reach_tolerance, proven, counted(problems.size(), "problem"),
                  worst.first <= reach_tolerance
                      ? ""
                      : fmt::format(" At worst, on {}, the median run ends {} above it.", worst.second,
                                    percent(worst.first))));
}

Panel agreement_panel(const UnderMerits& judged, const std::string& title) {
  Panel panel{
      .title = title, .x = {"published iteration ratio"}, .y = {.label = "our iteration ratio", .log = true}};
  Interval across{1, 2};
  Interval up{1, 2};
  for (std::size_t m = 0; m < judged.size(); ++m) {
    Series& marks = panel.series.emplace_back(
        Series{m == 0 ? Style::diamonds : Style::dots, palette[m], m == 0 ? 2 : 1.3, merit_names[m]});
    for (const Finding& finding : judged[m]) {
      const auto [published, ours] = marks.points.emplace_back(published_and_ours(finding));
      across.second = std::max(across.second, 1.05 * published);
      up = {std::min(up.first, ours), std::max(up.second, ours)};
    }
  }
  Series& equal = panel.series.emplace_back(Series{Style::dashed, black, 1, "equal to the published"});
  for (int step = 0; step <= 40; ++step) {
    const double ratio = std::lerp(across.first, across.second, step / 40.0);
    equal.points.emplace_back(ratio, ratio);
  }
  panel.x.range = across;
  panel.y.range = {up.first / 1.2, std::max(up.second, across.second) * 1.3};
  for (const double tick : {0.1, 0.2, 0.5, 1., 2., 5., 10., 20., 50., 100., 200., 500.})
    panel.y.ticks.emplace_back(tick, fmt::format("{:g}", tick));
  return panel;
}

}  // namespace

void add_findings(Page& page, Gallery& gallery, const Replication& replication) {
  page.paragraph(
      "The paper places k centers among points by DCA, a local method, and speeds it up with a line search "
      "after each "
      "step (aBDCA). It adds skipping, which leaves that search out for a while after it fails. A line "
      "search needs a "
      "merit function to compare, and there are three candidates: the one in the authors' scripts "
      "(“released”), the one in "
      "their pseudocode (“printed”), and the one that the theory asks for (“smoothed”). We ran all three. A "
      "ratio is what DCA "
      "took over what aBDCA took, and work counts iterations and evaluations of the merit function.");
  const UnderMerits in_text = judge_ratios(replication, false);
  const UnderMerits in_tables = judge_ratios(replication, true);
  const Instances timed = replication.timed_problems();
  std::vector<Item> items;
  add_ratio_item(in_text, items);
  add_skipping_item(timed, items);
  add_cost_item(timed, items);
  add_optimum_item(timed, items);
  if (!items.empty()) page.list(items);

  Chart chart{
      .title = "DCA / aBDCA: the published ratios against ours", .panel_width = 3, .panel_height = 2.6};
  if (!in_text[0].empty())
    chart.panels.push_back(agreement_panel(in_text, "Examples 5.4 to 5.6: mean of ratios"));
  if (!in_tables[0].empty())
    chart.panels.push_back(agreement_panel(in_tables, "Tables 1 and 2: ratio of means"));
  if (chart.panels.empty()) return;
  const std::string caption =
      "Each published iteration ratio, and ours under each merit function. A mark on the dashed line agrees. "
      "The paper "
      "does not give the starts behind its tables, so those ratios are shown but not scored.";
  for (const Figure& figure : gallery.draw("summary", {{"published-against-ours", caption, chart}}))
    page.figure({&figure}, caption);
}

}  // namespace weber::plots
