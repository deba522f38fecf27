#include "solve/drawing.hpp"

#include <fmt/format.h>

#include "weber/datasets/files.hpp"
#include "weber/plots/answer_views.hpp"
#include "weber/plots/solution_figure.hpp"

namespace weber::cli {
namespace {

std::string source_name(const planning::Subject& subject) {
  const planning::Request& request = subject.request;
  const std::filesystem::path& path =
      request.points.empty() ? request.terms.distances.source() : request.points;
  return path == "-" ? "standard input" : path.filename().string();
}

plots::PlanSetting setting_with_tiles(const planning::Subject& subject, std::string title,
                                      const Arguments& arguments) {
  plots::PlanSetting setting = plots::setting_of(subject, std::move(title));
  setting.tiles = {arguments.text("tiles").value_or(""), arguments.text("tiles-credit").value_or("")};
  return setting;
}

}  // namespace

void check_drawing(const planning::Subject& subject, const Arguments& arguments) {
  const std::vector<std::string> paths = arguments.all("plot");
  if (arguments.has("tiles-credit") && !arguments.has("tiles"))
    throw std::invalid_argument("--tiles-credit needs --tiles");
  if (const auto address = arguments.text("tiles")) {
    if (std::ranges::none_of(paths, plots::is_page))
      throw std::invalid_argument("--tiles needs a page: give --plot FILE.html");
    plots::check_tiles(*address, subject.problem);
  }
  if (!subject.request.last_k && !std::ranges::all_of(paths, plots::is_page))
    plots::check_picture(subject.problem);
}

void draw_answer(const planning::Subject& subject, const planning::Answer& answer,
                 const std::filesystem::path& path, const Arguments& arguments) {
  const plots::PlanView view = plots::view_of(subject, answer, source_name(subject));
  draw_plan(setting_with_tiles(subject, subject.current ? source_name(subject) : view.title, arguments), view,
            path);
}

void draw_range(const planning::Subject& subject, const std::vector<planning::Answer>& answers,
                const std::filesystem::path& path, const Arguments& arguments) {
  std::vector<std::size_t> ks;
  std::vector<double> costs;
  std::vector<plots::PlanView> views;
  for (const planning::Answer& answer : answers) {
    ks.push_back(answer.clusters.size());
    costs.push_back(answer.solution.cost);
    views.push_back(plots::view_of(subject, answer, source_name(subject)));
  }
  if (plots::is_page(path))
    return datasets::write_file(
        path, plan_page(setting_with_tiles(subject, source_name(subject), arguments), views));
  plots::draw_cost_against_k(ks, costs, fmt::format("{}, {}", source_name(subject), subject.gauge_name()),
                             path);
}

}  // namespace weber::cli
