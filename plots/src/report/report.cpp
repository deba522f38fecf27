#include "weber/plots/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "report/optima.hpp"
#include "report/sections.hpp"
#include "weber/datasets/files.hpp"

namespace weber::plots {
namespace {

std::string fact(const results::Result& result, const std::string& name) {
  return result.provenance.contains(name) ? result.provenance.at(name) : "unknown";
}

void add_introduction(Page& page, const std::vector<const results::Result*>& examples,
                      const results::Published& published) {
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
    page.notice(fmt::format(
        "Stand-in data were used in {}, and are not scored. Each example says how to get the original.",
        fmt::join(stand_ins, ", ")));
  }
}

std::string count_outcomes(const std::vector<results::Finding>& findings, bool table_cells) {
  using results::Outcome;
  std::vector<std::string> counts;
  for (const Outcome outcome : {Outcome::reproduced, Outcome::not_reproduced, Outcome::not_comparable}) {
    const auto count = std::count_if(findings.begin(), findings.end(), [&](const results::Finding& finding) {
      return finding.claim.table_cell == table_cells && finding.outcome == outcome;
    });
    counts.push_back(fmt::format("{} {}", count, to_string(outcome)));
  }
  return fmt::to_string(fmt::join(counts, ", "));
}

}  // namespace

std::string summarize_findings(const std::vector<results::Finding>& findings) {
  const bool cells =
      std::any_of(findings.begin(), findings.end(), [](const auto& one) { return one.claim.table_cell; });
  return fmt::format("Claims in the text: {}.{}", count_outcomes(findings, false),
                     cells ? fmt::format("\nCells of the tables: {}.", count_outcomes(findings, true)) : "");
}

Report write_report(const std::vector<results::Result>& results, const std::filesystem::path& folder,
                    const results::Published& published) {
  std::vector<const results::Result*> examples;
  for (const results::PaperExample& example : published.examples) {
    if (const auto* result = results::find_builtin(results, example.experiment)) examples.push_back(result);
  }
  Gallery gallery(folder);
  Page page(examples.empty() ? "Experiment report" : "Replication report");
  Report report{folder / "report.html", 0, {}};

  if (!examples.empty()) {
    for (const results::Claim& claim : published.claims) {
      if (results::find_builtin(results, claim.experiment) != nullptr)
        report.findings.push_back(judge(claim, results));
    }
    add_introduction(page, examples, published);
    add_claims(page, gallery, report.findings);
    results::Instances instances;
    for (const results::PaperExample& example : published.examples) {
      const results::Result* result = results::find_builtin(results, example.experiment);
      if (result == nullptr) continue;
      add_example(page, gallery, *result, example, published.claims);
      for (const results::Instance& instance : result->instances) instances.push_back(&instance);
    }
    add_proofs(page, gallery, results, published);
    add_study(page, gallery, instances);
  }
  for (const results::Result& result : results) {
    if (std::find(examples.begin(), examples.end(), &result) == examples.end())
      add_experiment(page, gallery, result);
  }
  datasets::write_file(folder / "report.md", page.markdown());
  datasets::write_file(report.page, page.html());
  report.figures = gallery.figure_count();
  return report;
}

}  // namespace weber::plots
