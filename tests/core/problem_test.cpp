#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

const arma::mat three_points{{0, 0}, {1, 0}, {0, 1}};

}  // namespace

TEST_CASE("a bad problem is refused with its cause") {
  CHECK_THROWS_WITH((Problem{arma::mat{}, 1}), Says("no points"));
  CHECK_THROWS_WITH((Problem{three_points, 4}), Says("k = 4"));
  CHECK_THROWS_WITH((Problem{three_points, 0}), Says("k = 0"));
  CHECK_THROWS_WITH((Problem{{{0, 0}, {1, arma::datum::nan}}, 1}), Says("point 2 has nan as coordinate 2"));
  CHECK_THROWS_WITH((Problem{three_points, 1, Gauge::ellipsoid(arma::eye(3, 3))}), Says("dimension 3"));

  Problem problem{three_points, 2};
  CHECK_THROWS_WITH(problem.set_weights({1, -1, 1}), Says("point 2"));
  CHECK_THROWS_WITH(problem.set_weights({0, 0, 0}), Says("all weights are zero"));
  CHECK_THROWS_WITH(problem.set_weights({1, 1}), Says("2 weights for 3 points"));
  CHECK_THROWS_WITH(problem.constrain(2, Ball{{0, 0}, 1}), Says("no center 3"));
  CHECK_THROWS_WITH(problem.constrain(0, Ball{{0, 0, 0}, 1}), Says("dimension 3"));
  CHECK_THROWS_WITH(solve(problem, {.start = three_points}), Says("starting centers must be 2 rows"));
}

TEST_CASE("sets with an empty intersection are refused, naming the center and the sets") {
  Problem problem{three_points, 2};
  problem.constrain(1, Ball{{0, 0}, 1}).constrain(1, Ball{{1.9, 0}, 1});
  // Each pair of the three meets.
  CHECK_THROWS_WITH(problem.constrain(1, Ball{{0.95, 1.6}, 1}), Says("center 2") && Says("empty") &&
                                                                    Says("around (1.9, 0)") &&
                                                                    Says("around (0.95, 1.6)"));
  CHECK(problem.sets(1).size() == 2);
  CHECK_THROWS_WITH(problem.fix(1, {0, 0}), Says("fixed position"));

  problem.constrain(0, Halfspace{{1, 1}, 0});
  CHECK_THROWS_WITH(problem.constrain(0, Halfspace{{-1, -1}, -1e-7}), Says("center 1"));
}

TEST_CASE("sets that only just meet are accepted, and solved") {
  const std::vector<std::tuple<ConvexSet, ConvexSet, arma::mat>> cases{
      {Ball{{3, 4}, 5}, Ball{{9, 12}, 5}, {{6.0, 8.0}}},
      {Halfspace{{1, 0}, 2}, Halfspace{{-1, 0}, -2}, {}},
      {Halfspace{{1e-3, 1}, 0}, Halfspace{{1e-3, -1}, -0.1}, {{-50.0, 0.05}}},
      {Box{{2, 2}, {3, 3}}, Polygon{{{3, 3}, {5, 3}, {3, 5}}}, {{3.0, 3.0}}}};
  for (const auto& [first, second, only_choice] : cases) {
    Problem problem{three_points, 1};
    problem.constrain(0, first).constrain(0, second);
    const Solution solution = solve(problem);
    CHECK(solution.max_violation < 1e-9);
    if (!only_choice.empty()) CHECK(solution.cost == Approx(cost(problem, only_choice)).epsilon(1e-6));
  }
}

TEST_CASE("a bad option is named with its value and its rule") {
  CHECK_THROWS_WITH(validate({.dca = {.delta = 1}}), Says("delta = 1 must be above 0 and below 1"));
  CHECK_THROWS_WITH(validate({.dca = {.mu = 1e-7}}), Says("above mu_final"));
  CHECK_THROWS_WITH(validate({.time_limit = -1}), Says("time_limit = -1"));
  CHECK_THROWS_WITH(parse_method("newton"), Says("bdca-skip"));

  DcaOptions options;
  CHECK_THROWS_WITH(set_parameter(options, "lambda_skip", 1.5), Says("whole number"));
  for (const std::string_view name : parameter_names()) {
    CHECK_THROWS_WITH(set_parameter(options, name, -1), Says(std::string(name)));
    CHECK_THROWS_WITH(set_parameter(options, name, arma::datum::nan), Says(std::string(name)));
  }
  set_parameter(options, "sigma", 42);
  CHECK(options.sigma == 42);
  CHECK(get_parameter(options, "lambda_skip") == 30);
}

TEST_CASE("random starts are distinct points") {
  const arma::mat points = arma::repmat(three_points, 20, 1);
  for (std::uint64_t seed = 0; seed < 10; ++seed)
    CHECK(cost(Problem{points, 3}, random_points(points, 3, seed)) == 0);
}
