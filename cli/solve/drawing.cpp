#include "solve/drawing.hpp"

#include <fmt/format.h>

#include "weber/datasets/files.hpp"
#include "weber/plots/plan_figure.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {
namespace {

std::string source_name(const planning::Subject& subject) {
  return subject.request.points == "-" ? "standard input" : subject.request.points.filename().string();
}

plots::PlanSetting setting_of(const planning::Subject& subject, std::string title) {
  return {subject.problem,         std::move(title),           subject.data.columns,
          subject.distance_unit(), subject.data.weight_column, subject.data.names,
          subject.site_names};
}

plots::PlanView view_of(const planning::Subject& subject, const planning::Answer& answer) {
  const std::size_t k = answer.clusters.size();
  plots::PlanView view{answer.solution,
                       fmt::format("{}: {} center{}", source_name(subject), k, k == 1 ? "" : "s")};
  for (const planning::ClusterSummary& cluster : answer.clusters) view.names.push_back(cluster.label());
  for (const auto& [label, text] : answer_facts(subject, answer)) {
    const bool is_main = label == "Cost" || label == "Distances";
    (is_main || label == "Proof" ? view.facts : view.details).emplace_back(label, text);
    if (is_main) view.note += fmt::format("{}{}: {}.", view.note.empty() ? "" : " ", label, text);
  }
  for (const auto& [label, text] : term_facts(subject)) view.details.emplace_back(label, text);
  view.details.emplace_back("Distance", subject.gauge_name());
  if (!subject.problem.is_geographic()) view.title += fmt::format(", {}", subject.gauge_name());
  return view;
}

}  // namespace

void draw_answer(const planning::Subject& subject, const planning::Answer& answer,
                 const std::filesystem::path& path) {
  const plots::PlanView view = view_of(subject, answer);
  draw_plan(setting_of(subject, view.title), view, path);
}

void draw_range(const planning::Subject& subject, const std::vector<planning::Answer>& answers,
                const std::filesystem::path& path) {
  std::vector<std::size_t> ks;
  std::vector<double> costs;
  std::vector<plots::PlanView> views;
  for (const planning::Answer& answer : answers) {
    ks.push_back(answer.clusters.size());
    costs.push_back(answer.solution.cost);
    views.push_back(view_of(subject, answer));
  }
  if (plots::is_page(path))
    return datasets::write_file(path, plan_page(setting_of(subject, source_name(subject)), views));
  plots::draw_cost_against_k(ks, costs, fmt::format("{}, {}", source_name(subject), subject.gauge_name()),
                             path);
}

}  // namespace weber::cli
