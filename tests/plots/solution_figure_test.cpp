#include "weber/plots/solution_figure.hpp"

#include <regex>

#include "catch.hpp"
#include "scratch_folder.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/generators.hpp"

using namespace weber;

namespace {

std::string as_svg(const Problem& problem, const arma::mat& centers,
                   const plots::SolutionLabels& labels = {}) {
  const ScratchFolder folder;
  plots::draw_solution(problem, centers, labels, folder.path / "figure.svg");
  return datasets::read_file(folder.path / "figure.svg");
}

/// Where the round marks of one colour are, in pixels.
std::vector<arma::vec2> marks(const std::string& svg, const std::string& colour) {
  std::vector<arma::vec2> found;
  const std::regex mark(R"(#gpPt6' transform='translate\(([\d.]+),([\d.]+)\)[^>]*color='rgb\()" + colour);
  for (std::sregex_iterator it(svg.begin(), svg.end(), mark); it != std::sregex_iterator(); ++it) {
    found.push_back({std::stod((*it)[1]), std::stod((*it)[2])});
  }
  return found;
}

const std::string blue = "  0, 114, 178";
const std::string vermilion = "213,  94,   0";

}  // namespace

TEST_CASE("The extension picks the format") {
  const ScratchFolder folder;
  for (const auto& [name, start] : {std::pair{"k.PNG", "\x89PNG"}, {"k.pdf", "%PDF"}, {"k.svg", "<?xml"}}) {
    plots::draw_cost_against_k({1, 2, 3}, {9, 4, 3}, "costs", folder.path / name);
    CHECK(datasets::read_file(folder.path / name).starts_with(start));
  }
  CHECK_THROWS_WITH(plots::check_figure_path(folder.path / "k.jpg"), Says(".png, .svg or .pdf"));
  CHECK_THROWS_AS(plots::check_figure_path(folder.path / "none" / "k.png"), std::invalid_argument);
}

TEST_CASE("Points are coloured by cluster, at equal aspect, wherever they lie") {
  const double shift = GENERATE(0.0, 1e7);
  const arma::mat points = arma::mat{{0, 0}, {4, 0}, {0, 3}, {20, 1}} + shift;
  const std::string svg = as_svg({points, 2}, points.rows(arma::uvec{0, 3}));
  const auto first = marks(svg, blue);
  REQUIRE(first.size() == 3);
  CHECK(marks(svg, vermilion).size() == 1);
  CHECK((first[1][0] - first[0][0]) / (first[0][1] - first[2][1]) == Approx(4.0 / 3).epsilon(0.01));
}

TEST_CASE("Principal components keep the distances of points in a tilted plane") {
  const arma::mat points{{0, 0, 0}, {2, 2, 1}, {4, -2, -4}};  // Sides of 3 and 6 at a right angle.
  const std::string svg = as_svg({points, 1}, points.row(0));
  const auto at = marks(svg, blue);
  REQUIRE(at.size() == 3);
  CHECK(arma::norm(at[2] - at[0]) / arma::norm(at[1] - at[0]) == Approx(2).epsilon(0.01));
  CHECK_THAT(svg, Says("Principal components of 3 dimensions"));
}

TEST_CASE("A map does not tear at the date line") {
  const arma::mat points{{-17, 178}, {-17, -179}, {-17, -176}};
  Problem problem = Problem::geographic(points, 1);
  problem.constrain(0, Ball{{-17, 180}, 200});
  const auto at = marks(as_svg(problem, points.row(1)), blue);
  REQUIRE(at.size() == 3);
  CHECK(at[1][0] - at[0][0] == Approx(at[2][0] - at[1][0]).epsilon(0.01));
}

TEST_CASE("One dimension and a single repeated point can be drawn") {
  Problem line{arma::vec{1, 2, 10}, 2};
  line.constrain(0, Halfspace{{1}, 4});
  CHECK(marks(as_svg(line, arma::vec{1.5, 10}), blue).size() == 2);
  for (const int dimension : {1, 2, 5}) {
    const arma::mat same(2, dimension, arma::fill::value(7.0));
    CHECK(marks(as_svg({same, 1}, same.row(0)), blue).size() == 2);
  }
}

TEST_CASE("Very many points are thinned, and the figure says so") {
  const arma::mat points = datasets::uniform_in_box({0, 0}, {100, 1}, 100'000, 1);
  const std::string svg = as_svg({points, 50}, points.head_rows(50));
  CHECK_THAT(svg, Says("marks stand for 100000 points"));
  CHECK(svg.size() < 1'000'000);
}

TEST_CASE("Titles, axis names and paths stay text") {
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path / "a'b\"`echo c`$(d).svg";
  const arma::mat points{{0, 0}, {1, 1}};
  plots::draw_solution({points, 1}, points.row(0),
                       {.title = "`echo 7`'1 \"2 @x_y^z \\n %d <b>", .axis_names = {"$(x)\nprint 1", "東京"}},
                       path);
  const std::string svg = datasets::read_file(path);
  CHECK_THAT(svg, Says("`echo 7`'1 \"2 @x_y^z \\n %d &lt;b>"));
  CHECK_THAT(svg, Says("$(x) print 1"));
  CHECK_THAT(svg, Says("東京"));
}

TEST_CASE("a character that no font has is drawn as a question mark") {
  const ScratchFolder folder;
  const auto png = [&](const std::string& title) {
    plots::draw_solution(Problem{{{0, 0}, {1, 1}}, 1}, {{0.0, 0.0}}, {title, {"x", "y"}},
                         folder.path / "figure.png");
    return datasets::read_file(folder.path / "figure.png");
  };
  CHECK((png("a\U000E0FFE") == png("a?")));  // Unassigned in Unicode.
  CHECK((png("a\u00E9") != png("a?")));
}
