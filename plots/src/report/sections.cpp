#include "report/sections.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "report/optima.hpp"
#include "report/tables.hpp"
#include "weber/datasets/files.hpp"
#include "weber/plots/report.hpp"

namespace weber::plots {
namespace {

constexpr std::size_t max_figures = 200;

void add_notices(Page& page, const results::Result& result) {
  std::set<std::string> notices;
  for (const results::Instance& instance : result.instances) {
    if (instance.data.stand_in) {
      notices.insert(fmt::format("{} is a stand-in here, not the paper's data. {}", instance.data.name,
                                 instance.data.how_to_get));
    }
    for (const results::Configuration& configuration : instance.configurations) {
      for (const results::Run& run : configuration.runs) {
        if (notices.size() >= 10) break;
        if (run.failed()) notices.insert("Some runs failed, and no mean includes them: " + run.error);
        if (run.stop_reason.starts_with("iteration")) {
          notices.insert(fmt::format("On {}, some runs of {} ran into max_iterations.", describe(instance),
                                     describe(configuration.settings)));
        }
      }
    }
  }
  for (const std::string& text : notices) page.notice(text);
}

std::vector<Figure> draw_problems(Page& page, Gallery& gallery, const results::Result& result) {
  std::vector<Figure> figures = problem_figures(result);
  if (figures.size() > max_figures) {
    page.notice(fmt::format("Only the first {} of {} figures are drawn. The key `figures` picks their kinds.",
                            max_figures, figures.size()));
    figures.resize(max_figures);
  }
  return gallery.draw(result.name, std::move(figures));
}

void add_methods(Page& page, Gallery& gallery, const results::Result& result, bool compared) {
  results::Table table = methods_table(result, compared);
  if (table.rows.empty()) return;
  gallery.save(result.name + (compared ? "-methods" : "-sweeps"), table);
  page.paragraph(fmt::format(
      "Iterations, evaluations and time are means over the starts. A ratio is DCA's mean over the method's, "
      "so above 1 the method takes less{}. Gaps are to the best feasible cost of all runs, and a run within "
      "{:g}% reaches it. {}.csv has every configuration at full precision.",
      compared ? ", and its 95% interval follows it" : "", 100 * results::reach_tolerance, result.name));
  page.table(table);
}

void add_origin(Page& page, const results::Result& result) {
  page.begin_details("Definition and provenance");
  page.listing(result.definition);
  page.table(provenance_table(result));
  page.end_details();
}

}  // namespace

void add_claims(Page& page, Gallery& gallery, const std::vector<results::Finding>& findings) {
  std::vector<results::Finding> in_text;
  std::vector<results::Finding> in_tables;
  for (const results::Finding& finding : findings)
    (finding.claim.table_cell ? in_tables : in_text).push_back(finding);
  datasets::write_file(gallery.folder() / "claims.csv", to_csv(exact_claims_table(findings)));

  page.heading(2, "Claims");
  page.paragraph(summarize_findings(findings));
  page.paragraph(
      "DCA is the difference-of-convex algorithm, and aBDCA its adaptive boosted form: bdca here, or "
      "bdca-skip with skipping. A ratio is DCA over aBDCA under the released merit function. Iteration "
      "ratios can be compared across machines. The paper's time ratios come from MATLAB, where a line search "
      "has another price than here, so they can be compared only in direction.");
  page.table(claims_table(in_text), true);
  std::vector<std::string> refuted;
  for (const results::Finding& cell : in_tables) {
    if (cell.outcome == results::Outcome::not_reproduced)
      refuted.push_back(cell.claim.source + ", " + cell.claim.text);
  }
  if (!refuted.empty())
    page.paragraph(fmt::format("Not reproduced in the tables: {}.", fmt::join(refuted, "; ")));
  if (!in_tables.empty()) {
    page.begin_details(fmt::format("The {} cells of the paper's tables", in_tables.size()));
    page.table(claims_table(in_tables), true);
    page.end_details();
  }
  page.heading(3, "The rule");
  page.paragraph(results::verdict_rule());
  page.paragraph(
      "Intervals come from resampling the starts, so they say nothing of other machines. “Logged” marks a "
      "value from the authors' released run logs. claims.csv has these numbers at full precision.");
}

void add_example(Page& page, Gallery& gallery, const results::Result& result,
                 const results::PaperExample& example, const std::vector<results::Claim>& claims) {
  page.heading(2, fmt::format("Example {}: {}", example.number, result.title));
  page.paragraph(example.text);
  add_notices(page, result);
  const std::vector<Figure> figures = draw_problems(page, gallery, result);
  std::set<const Figure*> shown;
  for (const results::PaperFigure& wanted : example.figures) {
    std::vector<const Figure*> parts;
    for (const std::string& file : wanted.files) {
      for (const Figure& figure : figures) {
        if (figure.name == result.name + "-" + file) parts.push_back(&figure);
      }
    }
    if (parts.empty()) continue;
    shown.insert(parts.begin(), parts.end());
    page.figure(parts, fmt::format("{}{}{}", wanted.number.empty() ? "" : "Figure " + wanted.number + ". ",
                                   wanted.caption, result.has_stand_in() ? " Stand-in data." : ""));
  }

  std::map<std::string, std::vector<results::Claim>> tables;
  for (const results::Claim& claim : claims) {
    if (claim.table_cell && claim.experiment == result.name) tables[claim.source].push_back(claim);
  }
  for (const auto& [source, cells] : tables) {
    const results::Table table = paper_table(cells, result);
    gallery.save("table-" + source.substr(source.find(' ') + 1), table);
    page.heading(3, fmt::format("{}: DCA over {}, in the paper and under each merit function", source,
                                cells[0].method));
    page.table(table);
  }

  page.begin_details("All methods: iterations, merit evaluations, time and final cost");
  add_methods(page, gallery, result, true);
  page.end_details();
  if (shown.size() < figures.size()) {
    page.begin_details("More figures: convergence, and the other merit functions and problems");
    for (const Figure& figure : figures) {
      if (!shown.contains(&figure)) page.figure({&figure}, figure.caption);
    }
    page.end_details();
  }
  add_origin(page, result);
}

void add_study(Page& page, Gallery& gallery, const results::Instances& instances) {
  // The paper makes no claim of speed on the triangle and the square.
  results::Instances timed;
  std::copy_if(instances.begin(), instances.end(), std::back_inserter(timed),
               [](const results::Instance* instance) { return instance->data.points.n_rows > 4; });
  const auto stand_ins =
      std::count_if(timed.begin(), timed.end(), [](const auto* one) { return one->data.stand_in; });
  const auto add_table = [&](const std::string& name, results::Table table, bool cards) {
    if (stand_ins > 0) table.header[0] += " (some data are stand-ins)";
    gallery.save(name, table);
    page.table(table, cards);
  };

  page.heading(2, "Study: the merit function");
  page.paragraph(
      "aBDCA's line search compares values of a merit function, and there are three candidates. “printed” is "
      "the cost f_F, as in the paper's pseudocode. “released” is what the authors' scripts compute, whose "
      "minimum runs over the points and not over the centers. “smoothed” is the function that each stage "
      "minimises, as the theory of BDCA asks. We can test the paper this closely only because its authors "
      "released their scripts and logs. Times are those of our kernels, and need not carry over to MATLAB.");
  if (stand_ins > 0) page.notice(fmt::format("{} of the problems below use stand-in data.", stand_ins));
  if (!timed.empty()) {
    page.heading(3, "Do the paper's conclusions hold?");
    page.paragraph(fmt::format(
        "On the {} problems of Examples 5.3 to 5.6. Slower and faster mean that the whole 95% interval of "
        "the time ratio lies on that side of 1. lambda_skip hardly matters if, above {:g}, its best time "
        "ratio is within a factor of {:g} of its worst. A conclusion holds if it is true in three quarters "
        "of the cases, and does not hold if it is true in at most one quarter.",
        timed.size(), results::skip_threshold, results::skip_spread));
    add_table("study-conclusions", conclusions_table(timed), true);
    page.paragraph("On the same problems, with ratios as geometric means of DCA over the method:");
    add_table("study-methods", overview_table(timed), false);
  }
  page.heading(3, "Profiles and convergence");
  std::vector<Figure> figures = profile_figures(instances);
  for (const results::Instance* instance : timed) {
    if (instance->sweeps.empty()) continue;  // The constrained examples stand for all.
    results::Result one{.figures = {"convergence"}, .instances = {*instance}};
    for (Figure& figure : problem_figures(one)) {
      figure.name += "-" + slug(instance->label);
      figures.push_back(std::move(figure));
    }
  }
  for (const Figure& figure : gallery.draw("study", std::move(figures)))
    page.figure({&figure}, figure.caption);
  page.heading(3, "How far from the best cost?");
  page.paragraph(
      "The paper's methods are local: they stop at whichever solution their start leads to. “search” is this "
      "project's heuristic for the global optimum, and has only a few runs on each problem. The best cost is "
      "the lowest feasible one among all these runs. bdca-skip uses the released merit "
      "function. A negative gap comes from centers that the penalty method leaves just outside their sets.");
  add_table("study-costs", quality_table(instances), false);
}

void add_experiment(Page& page, Gallery& gallery, const results::Result& result) {
  page.heading(2, result.title);
  page.paragraph(
      fmt::format("{} runs from seed {}. Each table is also a file beside this page, such as {}-methods.csv, "
                  "and {}-sweeps.csv if there are sweeps.",
                  result.run_count(), result.seed, result.name, result.name));
  add_notices(page, result);
  add_methods(page, gallery, result, true);
  results::Instances instances;
  for (const results::Instance& instance : result.instances) instances.push_back(&instance);
  add_optimum_gaps(page, gallery, result.name, instances);
  for (const Figure& figure : draw_problems(page, gallery, result)) page.figure({&figure}, figure.caption);
  if (!result.figures.empty()) {
    for (const Figure& figure : gallery.draw(result.name, profile_figures(instances))) {
      page.figure({&figure}, figure.caption);
    }
  }
  if (std::any_of(instances.begin(), instances.end(), [](const auto* one) { return !one->sweeps.empty(); })) {
    page.begin_details("The sweeps in numbers (up to 1000 rows)");
    add_methods(page, gallery, result, false);
    page.end_details();
  }
  add_origin(page, result);
}

}  // namespace weber::plots
