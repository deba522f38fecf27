#include "solve/drawing.hpp"

#include <fmt/format.h>

#include "weber/datasets/files.hpp"
#include "weber/plots/answer_views.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {
namespace {

std::string source_name(const planning::Subject& subject) {
  return subject.request.points == "-" ? "standard input" : subject.request.points.filename().string();
}

}  // namespace

void draw_answer(const planning::Subject& subject, const planning::Answer& answer,
                 const std::filesystem::path& path) {
  const plots::PlanView view = plots::view_of(subject, answer, source_name(subject));
  draw_plan(plots::setting_of(subject, view.title), view, path);
}

void draw_range(const planning::Subject& subject, const std::vector<planning::Answer>& answers,
                const std::filesystem::path& path) {
  std::vector<std::size_t> ks;
  std::vector<double> costs;
  std::vector<plots::PlanView> views;
  for (const planning::Answer& answer : answers) {
    ks.push_back(answer.clusters.size());
    costs.push_back(answer.solution.cost);
    views.push_back(plots::view_of(subject, answer, source_name(subject)));
  }
  if (plots::is_page(path))
    return datasets::write_file(path, plan_page(plots::setting_of(subject, source_name(subject)), views));
  plots::draw_cost_against_k(ks, costs, fmt::format("{}, {}", source_name(subject), subject.gauge_name()),
                             path);
}

}  // namespace weber::cli
