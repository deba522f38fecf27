#include "weber/plots/plan_figure.hpp"

#include <regex>

#include "catch.hpp"
#include "scratch_folder.hpp"
#include "weber/datasets/files.hpp"
#include "weber/solve.hpp"

using namespace weber;

namespace {

std::string plan_as_svg(const Problem& problem) {
  const ScratchFolder folder;
  const Solution solution = solve(problem);
  plots::draw_plan({problem}, {solution}, folder.path / "plan.svg");
  return datasets::read_file(folder.path / "plan.svg");
}

/// The sizes of the marks of one of gnuplot's shapes, in the legend too.
std::vector<double> sizes_of(const std::string& svg, int shape) {
  std::vector<double> sizes;
  const std::regex mark("#gpPt" + std::to_string(shape) +
                        R"(' transform='translate\([\d.,]+\) scale\(([\d.]+))");
  for (std::sregex_iterator it(svg.begin(), svg.end(), mark); it != std::sregex_iterator(); ++it)
    sizes.push_back(std::stod((*it)[1]));
  return sizes;
}

}  // namespace

TEST_CASE("A picture tells fixed, new and unused sites apart, and sizes the dots by weight") {
  Problem problem{{{0, 0}, {1, 5}, {9, 2}}, 2};
  problem.set_weights({16, 4, 1}).fix(0, {9, 3}).set_terms({.sites = {{0, 1}, {5, 5}, {6, 0}}});
  const std::string svg = plan_as_svg(problem);
  for (const char* label : {"new centers", "fixed centers", "unused sites"}) CHECK_THAT(svg, Says(label));
  CHECK(sizes_of(svg, 7).size() == 1 + 2);
  const std::vector<double> dots = sizes_of(svg, 6);
  REQUIRE(dots.size() == 1 + 3);
  CHECK(dots[1] / dots[2] == Approx(2).epsilon(0.2));
  CHECK(dots[1] / dots[3] == Approx(4).epsilon(0.2));
}

TEST_CASE("A picture of the globe has the coasts that are in view") {
  const auto corners = [](const arma::mat& places) {
    return std::ranges::count(plan_as_svg(Problem::geographic(places, 1)), 'L');
  };
  const auto open_sea = corners({{-46, -135}, {-57, -121}, {-50, -118}});
  CHECK(corners({{-36, 165}, {-47, 179}, {-40, -178}}) > open_sea + 200);  // New Zealand
}

TEST_CASE("A plan without its labels is refused") {
  const Problem problem{{{0, 0}, {1, 5}}, 1};
  Solution solution = solve(problem);
  solution.labels.reset();
  CHECK_THROWS_AS(plots::plan_page({problem}, {{solution}}), std::invalid_argument);
}
