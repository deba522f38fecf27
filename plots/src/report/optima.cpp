#include "report/optima.hpp"

#include <fmt/format.h>

#include "report/tables.hpp"
#include "weber/proof.hpp"
#include "weber/results/slices.hpp"
#include "weber/results/verdicts.hpp"

namespace weber::plots {
namespace {

std::string proof_status(const results::LowerBound& bound) {
  if (bound.is_tight()) return "proven";
  const std::string width = percent_above(bound.value, bound.best_cost);
  return width == "unknown" ? "no useful bound" : "known to " + width;
}

results::Table bounds_table(const results::Instances& instances) {
  results::Table table{{"Problem", "Lower bound", "Best known cost", "The optimum is"}};
  for (const results::Instance* instance : instances) {
    if (const auto& bound = instance->bound) {
      table.rows.push_back({describe(*instance), describe_bound(bound->value),
                            fmt::format("{:.10g}", bound->best_cost), proof_status(*bound)});
    }
  }
  return table;
}

results::Table optimum_gaps_table(const results::Instances& instances) {
  results::Table table{
      {"Problem", "Method", "Runs", "Best run", "Median run", "Worst run", "Reach the optimum"}};
  for (const results::Instance* instance : instances) {
    const auto& bound = instance->bound;
    if (!bound || !(bound->value > 0 || bound->is_tight())) continue;
    std::vector<const results::Settings*> shown;
    const std::vector<std::size_t> featured = featured_configurations(*instance);
    shown.reserve(featured.size());
    for (const std::size_t index : featured) shown.push_back(&instance->configurations[index].settings);
    for (const std::size_t index : featured) {
      const results::Configuration& own = instance->configurations[index];
      const std::vector<double> gaps = results::gaps_to_optimum(own, *bound);
      if (gaps.empty() || table.rows.size() == 1000) continue;
      const auto cell = [&](double gap) {
        return bound->is_tight() ? percent(gap) : "at most " + percent_above(1, 1 + gap);
      };
      const auto reached =
          std::ranges::count_if(gaps, [](double gap) { return gap <= results::reach_tolerance; });
      table.rows.push_back(
          {describe(*instance), describe(own.settings, shown), std::to_string(own.runs.size()),
           cell(gaps.front()), cell(results::median(gaps)), cell(gaps.back()),
           bound->is_tight() ? fmt::format("{} of {}", reached, own.runs.size()) : "not known"});
    }
  }
  return table;
}

std::string global_verdict(const results::Run& drawn, const results::LowerBound& bound) {
  const std::string outside =
      drawn.max_violation > 0 ? fmt::format(", but up to {:.1g} outside its sets", drawn.max_violation) : "";
  if (drawn.cost < bound.value)
    return fmt::format("{} cheaper than the {}{}", percent_above(drawn.cost, bound.value),
                       bound.is_tight() ? "proven global optimum" : "lower bound", outside);
  if (results::LowerBound{bound.value, drawn.cost}.is_tight()) return "proven global" + outside;
  const std::string excess = percent_above(bound.value, drawn.cost);
  if (results::gap(drawn.cost, bound.value) <= results::reach_tolerance)
    return "proven global to within " + excess + outside;
  return bound.is_tight() ? fmt::format("not global: {} above the proven optimum", excess)
                          : fmt::format("not proven: at most {} above the optimum", excess);
}

std::vector<std::string> figure_row(const std::string& number, const results::Instance& instance,
                                    const results::Run* drawn) {
  if (!instance.bound || drawn == nullptr)
    return {"Figure " + number, describe(instance), "", "", "no bound is stored"};
  return {
      "Figure " + number, describe(instance), fmt::format("{:.10g}", drawn->cost),
      describe_bound(instance.bound->value),
      (instance.data.stand_in ? "for the stand-in only: " : "") + global_verdict(*drawn, *instance.bound)};
}

results::Table global_figures_table(const std::vector<results::Result>& results,
                                    const results::Published& published) {
  results::Table table{
      {"The paper's figure", "Problem", "Cost of the solution drawn", "Lower bound", "Verdict"}};
  for (const results::PaperExample& example : published.examples) {
    const results::Result* result = results::find_builtin(results, example.experiment);
    for (const results::PaperFigure& figure : example.figures) {
      if (result == nullptr || !figure.claims_global) continue;
      for (const results::Instance& instance : result->instances) {
        if (std::ranges::count(figure.files, figure_prefix(*result, instance) + "solution") > 0)
          table.rows.push_back(figure_row(figure.number, instance, drawn_run(*result, instance)));
      }
    }
  }
  return table;
}

}  // namespace

void add_optimum_gaps(Page& page, Gallery& gallery, const std::string& name,
                      const results::Instances& instances) {
  const results::Table bounds = bounds_table(instances);
  if (bounds.rows.empty()) return;
  page.paragraph(
      "No solution of a problem costs less than its lower bound. The optimum counts as proven where the best "
      "known cost is within 0.0001% of that bound.");
  gallery.save(name + "-bounds", bounds);
  page.table(bounds);
  const results::Table gaps = optimum_gaps_table(instances);
  if (gaps.rows.empty()) return;
  gallery.save(name + "-optimum-gaps", gaps);
  page.begin_details("Each method's gap to the optimum");
  page.paragraph(fmt::format(
      "How far above the proven optimum the runs end; a run within {:g}% reaches it. Where the optimum is "
      "not "
      "proven, the gap is to the lower bound, and the true one may be far smaller. A negative gap comes from "
      "centers that the penalty method leaves just outside their sets.",
      100 * results::reach_tolerance));
  page.table(gaps);
  page.end_details();
}

void add_proofs(Page& page, Gallery& gallery, const std::vector<results::Result>& results,
                const results::Published& published) {
  results::Instances instances;
  for (const results::PaperExample& example : published.examples) {
    const results::Result* result = results::find_builtin(results, example.experiment);
    for (std::size_t i = 0; result != nullptr && i < result->instances.size(); ++i) {
      if (result->instances[i].bound) instances.push_back(&result->instances[i]);
    }
  }
  if (instances.empty()) return;
  page.heading(2, "Proven optima");
  if (const results::Table figures = global_figures_table(results, published); !figures.rows.empty()) {
    page.paragraph(
        "These figures of the paper say that they show a global solution, which no local method can confirm. "
        "The "
        "paper does not list every figure's centers, so each verdict is on the solution that this report "
        "draws in "
        "its place: aBDCA's best over all starts.");
    gallery.save("global-solutions", figures);
    page.table(figures, true);
  }
  add_optimum_gaps(page, gallery, "study", instances);
}

}  // namespace weber::plots
