#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "report/optima.hpp"
#include "report/sections.hpp"
#include "report/tables.hpp"
#include "weber/results/slices.hpp"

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
    std::size_t capped = 0;
    const results::Configuration* worst = nullptr;
    for (const results::Configuration& own : instance.configurations) {
      for (const results::Run& run : own.runs) {
        if (run.failed() && notices.size() < 10)
          notices.insert("Some runs failed, and no mean includes them: " + run.error);
      }
      capped += capped_runs(own);
      if (worst == nullptr || capped_runs(own) > capped_runs(*worst)) worst = &own;
    }
    if (capped == 0 || notices.size() >= 10) continue;
    notices.insert(fmt::format(
        "On {}, {} hit the iteration cap, most of all under {} ({} of {}). Their ratios are marked †.",
        describe(instance), counted(capped, "run"), describe(worst->settings, instance), capped_runs(*worst),
        worst->runs.size()));
  }
  for (const std::string& text : notices) page.notice(text);
}

std::vector<Figure> draw_problems(Page& page, Gallery& gallery, const results::Result& result,
                                  const Claims& claims) {
  std::vector<Figure> figures = problem_figures(result, claims);
  if (figures.size() > max_figures) {
    page.notice(fmt::format("Only the first {} of {} figures are drawn. The key `figures` picks their kinds.",
                            max_figures, figures.size()));
    figures.resize(max_figures);
  }
  return gallery.draw(result.name, std::move(figures));
}

void add_methods(Page& page, Gallery& gallery, const results::Result& result, Listed listed) {
  const results::Table table = methods_table(result, listed);
  if (table.rows.empty()) return;
  gallery.save(result.name + (listed == Listed::featured ? "-methods" : "-sweeps"), table);
  // In two parts, so that the change in cost stays in sight beside the ratios.
  const std::vector<results::Configuration>& all = result.instances[0].configurations;
  const auto paired = std::ranges::find_if(all, [](const auto& own) { return own.baseline.has_value(); });
  if (paired != all.end() && !result.instances[0].time_budget) {
    page.paragraph(
        fmt::format("Ratios of means against the baseline, {}. Each method is paired with the first of its "
                    "configurations "
                    "that agrees in the parameters that both have.",
                    all[paired->baseline.value_or(0)].settings.method));
    page.table(columns_of(table, {0, 1, 6, 7, 8, 9}));
  }
  page.paragraph(
      fmt::format("Iterations, evaluations and time are means over the starts. {}.csv has every "
                  "configuration at full precision.",
                  result.name));
  page.table(columns_of(table, {0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15}));
}

void add_origin(Page& page, const results::Result& result) {
  page.begin_details("Definition and provenance");
  page.listing(result.definition);
  page.table(provenance_table(result));
  page.end_details();
}

bool wants_profiles(const results::Result& result) {
  // Before "profiles" was a kind, the other five stood for all.
  return std::ranges::count(result.figures, "profiles") > 0 ||
         result.figures.size() + 1 == results::figure_kinds().size();
}

/// The problems on which methods stand side by side. Where they are only swept, each slice counts as one, and
/// is kept in `parts`.
results::Instances cases_of(const results::Result& result, std::deque<results::Instance>& parts) {
  results::Instances cases;
  for (const results::Instance& instance : result.instances) {
    for (const results::Slice& slice : slices_of(instance))
      cases.push_back(slice.label.empty() ? &instance : &parts.emplace_back(restrict_to(instance, slice)));
  }
  return cases;
}

void add_profiles(Page& page, Gallery& gallery, const results::Result& result,
                  const results::Instances& cases) {
  const std::string note = fmt::format(
      "{}{}{}", counted(result.instances.size(), "problem"),
      cases.size() == result.instances.size()
          ? ""
          : fmt::format(", at {} of the sweeps", counted(cases.size() / result.instances.size(), "point")),
      result.has_stand_in() ? ", with stand-in data" : "");
  for (const Figure& figure : gallery.draw(result.name, profile_figures(cases, note)))
    page.figure({&figure}, figure.caption);
}

}  // namespace

void add_example(Page& page, Gallery& gallery, const results::Result& result,
                 const results::PaperExample& example, const Claims& all_claims) {
  Claims claims;
  std::copy_if(all_claims.begin(), all_claims.end(), std::back_inserter(claims),
               [&](const results::Claim& claim) { return claim.experiment == result.name; });
  page.heading(2, fmt::format("Example {}: {}", example.number, result.title));
  page.paragraph(example.text);
  add_notices(page, result);
  const std::vector<Figure> figures = draw_problems(page, gallery, result, claims);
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
    const std::string title = wanted.number.empty() ? "" : "Figure " + wanted.number;
    page.figure(
        parts,
        fmt::format("{}{}{}{}", title.empty() ? "" : title + ". ", wanted.caption,
                    wanted.files[0].ends_with("solution") ? " It is aBDCA's best over all starts." : "",
                    result.has_stand_in() ? " Stand-in data." : ""),
        title);
  }
  add_paper_tables(page, gallery, result, claims);

  page.begin_details("All methods: iterations, merit evaluations, time and final cost");
  add_methods(page, gallery, result, Listed::featured);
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

void add_experiment(Page& page, Gallery& gallery, const results::Result& result,
                    const std::function<void()>& add_summary) {
  page.heading(2, result.title);
  page.paragraph(
      fmt::format("{} from seed {}. Each table is also a file beside this page, such as {}-methods.csv.",
                  counted(result.run_count(), "run"), result.seed, result.name));
  if (!add_summary) add_notices(page, result);
  const results::Instances instances = results::instances_of(result);
  std::deque<results::Instance> parts;
  const results::Instances cases = cases_of(result, parts);
  if (add_summary) add_summary();
  // Slices of one problem are not independent, so they are not ranked.
  if (!add_summary && parts.empty()) add_ranks(page, gallery, result.name, cases);
  if (wants_profiles(result)) add_profiles(page, gallery, result, cases);
  if (!add_summary) add_gaps(page, gallery, result.name, cases);

  const bool folded = add_summary || result.instances[0].time_budget;
  if (folded) page.begin_details("Every method on every problem");
  if (add_summary) add_notices(page, result);
  add_methods(page, gallery, result, Listed::featured);
  add_optimum_gaps(page, gallery, result.name, instances);
  if (folded) page.end_details();
  for (const Figure& figure : draw_problems(page, gallery, result, {}))
    page.figure({&figure}, figure.caption);
  if (std::any_of(instances.begin(), instances.end(), [](const auto* one) { return !one->sweeps.empty(); })) {
    page.begin_details("The sweeps in numbers (up to 1000 rows)");
    add_methods(page, gallery, result, Listed::swept);
    page.end_details();
  }
  add_origin(page, result);
}

}  // namespace weber::plots
