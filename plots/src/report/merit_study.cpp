#include <fmt/format.h>

#include <cmath>

#include "report/sections.hpp"
#include "report/tables.hpp"

namespace weber::plots {
namespace {

using namespace results;

constexpr std::size_t min_cases = 3;

std::string tally_text(const Tally& tally, std::string_view thing) {
  const char* word = tally.out_of < min_cases              ? "too few cases"
                     : 4 * tally.holds >= 3 * tally.out_of ? "holds"
                     : 4 * tally.holds <= tally.out_of     ? "does not hold"
                                                           : "mixed";
  return tally.out_of == 0 ? "no such case"
                           : fmt::format("{}: {} of {}", word, tally.holds, counted(tally.out_of, thing));
}

Table conclusions_table(const Instances& instances) {
  Table table{{"Conclusion"},
              {{"Without skipping, aBDCA is slower than DCA"},
               {"Where it is slower, skipping makes it faster than DCA"},
               {"The choice of lambda_skip hardly matters"},
               {fmt::format("Every lambda_skip above {:g} is faster than DCA", skip_threshold)}}};
  for (const char* merit : merit_names) {
    const Conclusions found = test_conclusions(instances, merit);
    table.header.push_back(std::string(merit) + (found.capped_cases > 0 ? "†" : ""));
    table.rows[0].push_back(tally_text(found.slower_without_skipping, "problem"));
    table.rows[1].push_back(tally_text(found.skipping_repairs, "problem"));
    table.rows[2].push_back(tally_text(found.skip_hardly_matters, "sweep"));
    table.rows[3].push_back(tally_text(found.any_skip_saves_time, "sweep"));
    if (found.skip_hardly_matters.out_of > 0)
      table.rows[2].back() += number(" (widest factor {:.2f})", found.widest_spread);
  }
  return table;
}

Table overview_table(const Instances& instances) {
  Table table{{"Method", "Iteration ratio", "Merit evaluations per iteration", "Time ratio", "Work ratio",
               "Cost change", "Median gap", "Reach the best"}};
  for (const Contender& contender : contenders(instances)) {
    double evaluations = 0;
    double reached = 0;
    std::string mark;
    std::vector<CostComparison> costs;
    for (const auto& [instance, own] : contender.entries) {
      evaluations += mean(*own, Measure::merit_evaluations) / mean(*own, Measure::iterations);
      reached += summarize(*own, best_run(*instance)).reached;
      if (mark.empty()) mark = cap_mark(*instance, *own);
      if (const auto one = compare_costs(*instance, *own)) costs.push_back(*one);
    }
    const auto count = static_cast<double>(contender.entries.size());
    const auto ratio = [&](Measure what) { return number("{:#.3g}" + mark, typical_ratio(contender, what)); };
    table.rows.push_back({contender.label, ratio(Measure::iterations), number("{:.2f}", evaluations / count),
                          ratio(Measure::seconds), ratio(Measure::work), cost_verdict(costs),
                          percent(median(final_gaps(contender))), percent(reached / count)});
  }
  return table;
}

Table quality_table(const Instances& instances) {
  Table table{{"Problem", "Best cost"}};
  const std::array<std::pair<const char*, const char*>, 3> methods{
      {{"dca", ""}, {"bdca-skip", "released"}, {"search", ""}}};
  for (const auto& [method, merit] : methods) {
    for (const char* what : {"median gap", "reach the best", "time (ms)"}) {
      table.header.push_back(fmt::format("{}: {}", method, what));
    }
  }
  for (const Instance* instance : instances) {
    const Run* best = best_run(*instance);
    std::vector<std::string> row{describe(*instance), number("{:.9g}", best != nullptr ? best->cost : NAN)};
    for (const auto& [method, merit] : methods) {
      const Configuration* own = instance->find_compared(method, merit);
      if (own == nullptr) break;
      const Summary summary = summarize(*own, best);
      row.insert(row.end(), {percent(summary.median_gap), percent(summary.reached),
                             milliseconds(mean(*own, Measure::seconds))});
    }
    row.resize(table.header.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

void add_study(Page& page, Gallery& gallery, const Replication& replication) {
  const auto add_table = [&](const std::string& name, const Table& table, bool cards) {
    gallery.save(name, table);
    page.table(table, cards);
  };
  page.heading(2, "Study: the merit function");
  page.paragraph(
      "We can test the paper this closely only because its authors released their scripts and logs. Times "
      "are "
      "those of our kernels on this machine, and need not carry over to MATLAB.");
  const Instances timed = replication.timed_problems();
  if (std::ranges::any_of(replication.examples, &Result::has_stand_in))
    page.notice("Problems on stand-in data take no part in the conclusions or the profiles.");
  if (!timed.empty()) {
    page.heading(3, "Do the paper's conclusions hold?");
    page.paragraph(fmt::format(
        "On {} of Examples 5.3 to 5.6. These verdicts are on time, and depend on the machine. Slower and "
        "faster mean "
        "that the whole 95% interval of the ratio of means lies on that side of 1. lambda_skip hardly "
        "matters if, "
        "above {:g}, its best time ratio is within a factor of {:g} of its worst; only the values that were "
        "swept "
        "under all three merit functions count. A conclusion holds if it is true in three quarters of the "
        "cases, "
        "and does not hold if it is true in at most one quarter. Fewer than {} cases give no verdict.",
        counted(timed.size(), "problem"), skip_threshold, skip_spread, min_cases));
    add_table("study-conclusions", conclusions_table(timed), true);
    const Conclusions finer = test_conclusions_on_whole_sweeps(timed, "released");
    if (finer.skip_hardly_matters.out_of > 0) {
      page.paragraph(
          fmt::format("The paper's own sweeps, under “released”, have finer steps, and so can show what the "
                      "table misses. With all "
                      "of their values, lambda_skip hardly matters in {} of {} (widest factor {:.2f}{}), and "
                      "every value above {:g} is "
                      "faster than DCA in {}.",
                      finer.skip_hardly_matters.holds, counted(finer.skip_hardly_matters.out_of, "sweep"),
                      finer.widest_spread, finer.capped_cases > 0 ? "†" : "", skip_threshold,
                      finer.any_skip_saves_time.holds));
    }
    page.paragraph(
        "On the same problems. Each ratio is the geometric mean of the problems' ratios of means, and there "
        "is "
        "one test of the cost for each problem.");
    add_table("study-methods", overview_table(timed), false);
    page.heading(3, "Profiles");
    for (const Figure& figure :
         gallery.draw("study", profile_figures(timed, counted(timed.size(), "problem"))))
      page.figure({&figure}, figure.caption);
  }
  page.heading(3, "How far from the best cost?");
  page.paragraph(
      "The paper's methods are local: they stop at whichever solution their start leads to. “search” has "
      "only a few "
      "runs on each problem, and bdca-skip uses the released merit function. A negative gap comes from "
      "centers that "
      "the paper's penalty method leaves just outside their sets.");
  add_table("study-costs", quality_table(replication.problems()), false);
}

}  // namespace weber::plots
