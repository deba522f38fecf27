#include "weber/planning/problem_file.hpp"

#include "catch.hpp"

namespace {

using weber::planning::TomlValue;

struct Stated {
  weber::Problem problem;
  weber::Options options;
};

Stated state_problem(const std::string& text) {
  using namespace weber::planning;
  const TomlValue root = TomlValue::parse(text, "p.toml");
  root.allow_keys(problem_keys());
  const auto gauge = root.find("gauge");
  Stated stated{{{{0, 0}, {4, 0}, {0, 4}, {4, 4}},
                 read_k(root).value_or(1),
                 gauge ? read_gauge(*gauge) : weber::Gauge::l2()},
                {}};
  read_centers(root, stated.problem);
  if (const auto start = root.find("start")) stated.options.start = read_start(*start, stated.problem);
  if (const auto solver = root.find("solver")) read_solver(*solver, stated.options);
  return stated;
}

}  // namespace

TEST_CASE("a problem file states centers, sets, a start and the solver") {
  const auto [problem, options] = state_problem(R"(
    start = [[32, 42], [47, 22], [60.5, 60]]
    [[center]]
    within = [{ ball = { center = [30, 40], radius = 7 } }, { box = { min = [30, -inf], max = [40, 40] } }]
    [[center]]
    within = [{ halfspace = { normal = [1, 0], offset = 50 } }, { polygon = [[35, 10], [45, 30], [55, 10], [35, 10]] }]
    [[center]]
    fixed = [60, 61]
    [solver]
    method = "bdca-skip"
    merit = "released"
    delta = 0.85
    lambda_skip = 150
    seed = 9007199254740993
  )");
  REQUIRE(problem.k() == 3);
  CHECK(std::get<weber::Ball>(problem.sets(0).at(0)).radius() == 7);
  CHECK(std::get<weber::Box>(problem.sets(0).at(1)).max()(1) == 40);
  CHECK(std::get<weber::Halfspace>(problem.sets(1).at(0)).offset() == 50);
  CHECK(std::get<weber::Polygon>(problem.sets(1).at(1)).vertices().n_rows == 3);
  CHECK(problem.fixed(2).value()(1) == 61);
  CHECK(options.start.value()(2, 0) == 60.5);
  CHECK(options.method == weber::Method::bdca_skip);
  CHECK(options.dca.merit == weber::Merit::released);
  CHECK(options.dca.delta == 0.85);
  CHECK(options.dca.lambda_skip == 150);
  CHECK(options.seed == 9007199254740993);
}

TEST_CASE("each gauge of a problem file measures as it should") {
  const auto length = [](const std::string& gauge, const arma::vec& x) {
    return state_problem("gauge = " + gauge).problem.gauge()(x);
  };
  CHECK(length("'l1'", {3, -4}) == 7);
  CHECK(length("'linf'", {3, -4}) == 4);
  CHECK(length("{ lp = 3 }", {1, 1}) == Approx(std::cbrt(2)));
  CHECK(length("{ polytope = [[2, 0], [0, 1], [-1, -1]] }", {4, 0}) == Approx(2));
  CHECK(length("{ ellipsoid = { shape = [[4, 0], [0, 1]], center = [0.5, 0] } }", {-3, 0}) == Approx(2));
}

TEST_CASE("a fault in a problem file is named with its line and key") {
  const auto [text, place, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"\nguage = 'l1'", "p.toml:2: guage", "did you mean \"gauge\"?"},
      {"[[centre]]", "p.toml:1: centre", "did you mean \"center\"?"},
      {"[solver]\nlamda_skip = 3", "p.toml:2: solver.lamda_skip", "did you mean \"lambda_skip\"?"},
      {"[[center]]\nwithin = [{ ball = { center = [0, 0], raduis = 1 } }]", "p.toml:2", "\"radius\"?"},
      {"[[center]]\nwithin = [{ ball = { center = [0, 0] } }]", "center[1].within[1].ball",
       "\"radius\" is missing"},
      {"[[center]]\nwithin = [\n{ ball = { center = [0, 0, 0], radius = 1 } }]", "p.toml:3", "dimension"},
      {"[[center]]\nwithin = [{ polygon = [[0, 0], [4, 0], [1, 1], [0, 4]] }]", "p.toml:2", "convex"},
      {"k = 1\n[[center]]\n[[center]]", "p.toml:3", "k is 1"},
      {"[center]\nfixed = [1, 2]", "p.toml:1", "[[center]]"},
      {"k = 2.5", "p.toml:1: k", "whole number"},
      {"k = '2'", "p.toml:1: k", "without quotes"},
      {"start = [[1, 2], [3]]", "start[2]", "first row has 2"},
      {"[solver]\ndelta = 2", "p.toml:2: solver.delta", "2"},
      {"[solver]\ntime_limit = 1\neffort = 2", "p.toml:3", "either"},
      {"[solver]\nsigma = nan", "p.toml:2", "expected a number"},
      {"gauge = { polytope = [[1, 1], [2, 1], [1, 2]] }", "gauge.polytope", "origin"},
      {"gauge = \u201Cl1\u201D", "p.toml:1", "straight quotes"},
      {"points = \"C:\\Users\\a.csv\"", "p.toml:1", "single quotes"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(state_problem(text), Says(place) && Says(cause));
  CHECK_THROWS_AS(state_problem(text), std::invalid_argument);
}

TEST_CASE("a problem file may be UTF-16, but not nested without end") {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string{"k = 2\r\n"}) wide += {c, '\0'};
  CHECK(state_problem(wide).problem.k() == 2);
  std::string deep;
  for (int i = 0; i < 100'000; ++i) deep += "a.";
  CHECK_THROWS_WITH(state_problem(deep + "a = 1"), Says("nested"));
}
