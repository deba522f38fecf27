#include <fmt/format.h>

#include "plan/plan_scene.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::plots {

bool is_page(const std::filesystem::path& path) {
  const std::string extension = datasets::lower(path.extension().string());
  return extension == ".html" || extension == ".htm";
}

void check_plan_path(const std::filesystem::path& path) {
  if (is_page(path)) return datasets::check_writable(path);
  try {
    static_cast<void>(format_of(path));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("{}, or in .html for a page", error.what()));
  }
  check_figure_path(path);
}

void check_picture(const Problem& problem) {
  if (problem.dimension() == 0)
    throw std::invalid_argument(
        "a picture needs the coordinates of the points and the sites; a page, as .html, does not");
}

void draw_plan(const PlanSetting& setting, const PlanView& plan, const std::filesystem::path& path) {
  if (is_page(path)) return datasets::write_file(path, plan_page(setting, {plan}));
  check_picture(setting.problem);
  Scene scene = plan_scene(setting, plan);
  scene.labels.outlines = land_around(setting.problem);
  datasets::write_file(path, render(solution_chart(scene), format_of(path)));
}

}  // namespace weber::plots
