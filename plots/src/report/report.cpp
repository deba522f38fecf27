#include "weber/plots/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "report/optima.hpp"
#include "report/sections.hpp"
#include "report/studies.hpp"
#include "weber/datasets/files.hpp"

namespace weber::plots {
namespace {

std::string fact(const results::Result& result, const std::string& name) {
  return result.provenance.contains(name) ? result.provenance.at(name) : "unknown";
}

void add_introduction(Page& page, const Replication& replication) {
  const std::vector<const results::Result*>& examples = replication.examples;
  const results::Published& published = replication.published;
  std::set<std::size_t> starts;
  std::set<std::string> builds;
  std::vector<std::string> stand_ins;
  std::size_t runs = 0;
  for (const results::Result* result : examples) {
    starts.insert(result->instances[0].starts.size());
    builds.insert(fmt::format("{} ({}) at commit {:.10}{}", fact(*result, "cpu"),
                              fact(*result, "vector_target"), fact(*result, "commit"),
                              fact(*result, "dirty") == "true" ? " with changes" : ""));
    if (result->has_stand_in()) stand_ins.push_back(result->name);
    runs += result->run_count();
  }
  page.paragraph(fmt::format("{}, run again: {} runs from {} random starts, on {}.", published.citation, runs,
                             fmt::join(starts, " or "), fmt::join(builds, "; ")));
  if (examples.size() < published.examples.size()) {
    page.notice(fmt::format("This report covers {} of the paper's {} examples, and only their claims.",
                            examples.size(), published.examples.size()));
  }
  if (*starts.begin() < 30) {
    page.notice("This is a quick look. With so few starts the intervals are rough: the paper uses 100.");
  }
  if (!stand_ins.empty()) {
    page.notice(
        fmt::format("Without the original files, {} ran on stand-in data, which are not scored. “make "
                    "datasets” fetches them.",
                    fmt::join(stand_ins, ", ")));
  }
}

void add_replication(Page& page, Gallery& gallery, const Replication& replication) {
  page.heading(2, "What we found");
  add_introduction(page, replication);
  add_findings(page, gallery, replication);
  add_terms(page, true);
  add_index(page, replication);
  add_claims(page, gallery, replication.findings);
  for (const results::PaperExample& example : replication.published.examples) {
    if (const auto* result = results::find_builtin(replication.results, example.experiment))
      add_example(page, gallery, *result, example, replication.published.claims);
  }
  add_proofs(page, gallery, replication.results, replication.published);
  add_study(page, gallery, replication);
}

}  // namespace

results::Instances Replication::problems() const {
  results::Instances all;
  for (const results::Result* result : examples) {
    for (const results::Instance& instance : result->instances) all.push_back(&instance);
  }
  return all;
}

results::Instances Replication::timed_problems() const {
  results::Instances timed = problems();
  std::erase_if(
      timed, [](const results::Instance* one) { return one->data.stand_in || one->data.points.n_rows <= 4; });
  return timed;
}

Report write_report(const std::vector<results::Result>& results, const std::filesystem::path& folder,
                    const results::Published& published) {
  Replication replication{results, published};
  for (const results::PaperExample& example : published.examples) {
    if (const auto* result = results::find_builtin(results, example.experiment))
      replication.examples.push_back(result);
  }
  for (const results::Claim& claim : published.claims) {
    if (results::find_builtin(results, claim.experiment) != nullptr)
      replication.findings.push_back(judge(claim, results));
  }
  Gallery gallery(folder);
  const std::vector<Study> studies = studies_among(results);
  Page page(!replication.examples.empty() ? "Replication report"
            : studies.empty()             ? "Experiment report"
                                          : "Beyond the paper");
  Report report{folder / "report.html", 0, replication.findings};
  if (!replication.examples.empty()) add_replication(page, gallery, replication);
  if (!studies.empty()) add_study_findings(page, studies);
  if (replication.examples.empty()) add_terms(page, false);
  for (const results::Result& result : results) {
    if (const auto study = std::ranges::find(studies, &result, &Study::result); study != studies.end()) {
      add_experiment(page, gallery, result, [&] { study->add_summary(page, gallery, result); });
    } else if (std::ranges::count(replication.examples, &result) == 0) {
      add_experiment(page, gallery, result);
    }
  }
  datasets::write_file(folder / "report.md", page.markdown());
  datasets::write_file(report.page, page.html());
  report.figures = gallery.figure_count();
  return report;
}

}  // namespace weber::plots
