// Marks for "unknown", such as 1e30, must not spoil the answer for the other points.
#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

const arma::mat corners{{0, 0}, {2, 0}, {0, 2}, {2, 2}};

arma::mat with_row(const arma::mat& points, double x, double y) {
  return arma::join_cols(points, arma::rowvec{x, y});
}

bool is_sound(const Problem& problem, const Solution& solution) {
  const Verdict verdict = check_solution(problem, solution).verdict;
  return verdict == Verdict::local_optimum || verdict == Verdict::tied_points;
}

}  // namespace

TEST_CASE("a far point takes one center, and leaves the others where they belong") {
  Generator generator(1);
  const arma::mat near = uniform(generator, 30, 2, 10, 20);
  for (const Gauge& gauge : all_gauges(generator, 2)) {
    const double cost = solve(Problem{near, 2, gauge}, {.effort = 0.1}).cost;
    for (const double far : {1e9, 1e15, -3.4e38, 1e100}) {
      CAPTURE(gauge.name(), far);
      const Problem problem{with_row(with_row(near, far, far), far, far), 3, gauge};
      const Solution solution = solve(problem, {.effort = 0.1});
      CHECK(solution.cost == Approx(cost).epsilon(1e-8));
      CHECK(is_sound(problem, solution));
    }
  }
}

TEST_CASE("a far point of weight 0 changes nothing") {
  Problem problem{with_row(corners, 1e30, -1e30), 1};
  problem.set_weights({1, 1, 1, 1, 0});
  const Solution solution = solve(problem);
  CHECK(solution.cost == Approx(4 * std::sqrt(2)));
  CHECK(arma::approx_equal(solution.centers, arma::rowvec{1, 1}, "absdiff", 1e-7));
  CHECK(check_optimality(problem, arma::rowvec{0, 0}).verdict == Verdict::not_local_optimum);
}

TEST_CASE("a far point in the same cluster pulls like any other") {
  const double far = GENERATE(1e12, 1e15, 1e30, 1e100);
  const Problem problem{with_row(corners, far, far), 1};
  // On the diagonal the near corners cancel, and the other two together must pull with the force 1.
  const double place = 1 + 1 / std::sqrt(3);
  const Solution solution = solve(problem);
  CHECK(arma::approx_equal(solution.centers, arma::rowvec{place, place}, "absdiff", 1e-5));
  CHECK(is_sound(problem, solution));
  CHECK(check_optimality(problem, arma::rowvec{1, 1}).verdict == Verdict::not_local_optimum);
}

TEST_CASE("rows that lack only one coordinate form a cluster of their own") {
  const arma::mat lacking{{1e30, 1}, {1e30, 2}, {1e30, 7}};
  for (const Gauge& gauge : {Gauge::l2(), Gauge::l1(), Gauge::linf(), Gauge::lp(1.5)}) {
    CAPTURE(gauge.name());
    const double cost = solve(Problem{corners, 1, gauge}).cost + 6;
    CHECK(solve(Problem{arma::join_cols(corners, lacking), 2, gauge}).cost == Approx(cost));
  }
}

TEST_CASE("most of the rows may be far") {
  const Problem problem{arma::join_cols(arma::mat(5000, 2).fill(1e30), corners), 2};
  CHECK(solve(problem).cost == Approx(4 * std::sqrt(2)));
}

TEST_CASE("a far point loosens neither the constraints nor the verdict") {
  Problem problem{with_row(corners, 1e15, 1e15), 2};
  problem.constrain(0, Ball{{5, 1}, 1});
  const Solution solution = solve(problem);
  CHECK(solution.max_violation < 1e-9);
  CHECK(solution.cost == Approx(2 * std::sqrt(5) + 2 * std::sqrt(17)));
  CHECK(check_optimality(problem, {{1, 1}, {1e15, 1e15}}).verdict == Verdict::infeasible);
  CHECK(check_optimality(problem, {{5, 1}, {1e15, 1e15}}).verdict == Verdict::not_local_optimum);
  CHECK_THROWS_WITH(problem.constrain(0, Ball{{0, 0}, 1}), Says("nowhere"));
}

TEST_CASE("centers that cannot go to a far point still serve the others well") {
  Generator generator(2);
  const arma::mat near = uniform(generator, 200, 2);
  const auto near_cost = [&](const arma::mat& points) {
    Problem problem{points, 8};
    for (std::size_t center = 0; center < problem.k(); ++center) problem.constrain(center, Ball{{0, 0}, 3});
    return arma::accu(solve(problem, {.effort = 0.1}).distances.head(near.n_rows));
  };
  CHECK(near_cost(with_row(near, 1e30, 1e30)) < 1.01 * near_cost(near));
}

TEST_CASE("a far point among many") {
  Generator generator(3);
  for (const std::size_t dimension : {2, 8}) {
    arma::mat points = uniform(generator, 40'000, dimension);
    const double cost = solve(Problem{points, 4}, {.effort = 0.1}).cost;
    points.row(0).fill(3.4e38);
    CHECK(solve(Problem{points, 5}, {.effort = 0.1}).cost == Approx(cost).epsilon(2e-3));
  }
}
