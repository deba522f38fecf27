#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

/// `count` points around each of `k` far-apart places. The optimum has one center at each.
arma::mat islands(Generator& generator, std::size_t k, std::size_t count, std::size_t n) {
  arma::mat points = uniform(generator, k * count, n);
  for (std::size_t i = 0; i < points.n_rows; ++i) {
    points(i, 0) += 40.0 * static_cast<double>(i % k % 20);
    points(i, 1) += 40.0 * std::floor(static_cast<double>(i % k) / 20);
  }
  return points;
}

double islands_cost(const arma::mat& points, std::size_t k) {
  double total = 0;
  for (std::size_t island = 0; island < k; ++island) {
    const arma::mat own = points.rows(arma::regspace<arma::uvec>(island, k, points.n_rows - 1));
    arma::rowvec x = arma::mean(own);
    const auto distances = [&] {
      return arma::vec(arma::sqrt(arma::sum(arma::square(own.each_row() - x), 1) + 1e-30));
    };
    for (int round = 0; round < 60; ++round) x = (1 / distances()).t() * own / arma::accu(1 / distances());
    total += arma::accu(distances());
  }
  return total;
}

}  // namespace

TEST_CASE("the answer does not depend on the units or the origin") {
  Generator generator(3);
  const arma::mat points = uniform(generator, 30, 2, 0, 100);
  for (const Gauge& gauge : all_gauges(generator, 2)) {
    const auto best = [&](double factor, double shift) {
      Problem problem{points * factor + shift, 3, gauge};
      problem.constrain(0, Ball{arma::vec{90, 90} * factor + shift, 5 * factor});
      const Solution solution = solve(problem);
      CHECK(solution.max_violation < 1e-7 * factor);
      return solution.cost / factor;
    };
    CAPTURE(gauge.name());
    const double plain = best(1, 0);
    CHECK(best(1e-6, 0) == Approx(plain).epsilon(1e-9));
    CHECK(best(1e6, 0) == Approx(plain).epsilon(1e-9));
    CHECK(best(1, 1e7) == Approx(plain).epsilon(1e-8));
  }
}

TEST_CASE("degenerate problems get right answers") {
  Generator generator(5);
  const arma::mat points = uniform(generator, 12, 2);
  for (const Gauge& gauge : all_gauges(generator, 2)) {
    CAPTURE(gauge.name());
    CHECK(solve(Problem{arma::mat(9, 2, arma::fill::value(0.1)), 3, gauge}).cost == 0);
    CHECK(solve(Problem{points, 12, gauge}).cost == 0);
    CHECK(solve(Problem{arma::repmat(points.head_rows(3), 4, 1), 5, gauge}).cost == 0);

    Problem weighted{points, 2, gauge};
    weighted.set_weights(arma::join_cols(arma::ones(6), arma::zeros(6)));
    CHECK(solve(weighted).cost == Approx(solve(Problem{points.head_rows(6), 2, gauge}).cost).epsilon(1e-10));
  }
  for (const Gauge& gauge : {Gauge::l2(), Gauge::linf(), Gauge::lp(3)}) {
    CHECK(solve(Problem{arma::vec{1, 2, 4, 10, 11, 15, 40}, 3, gauge}).cost == Approx(8).epsilon(1e-12));
  }
}

TEST_CASE("a seed gives one answer on any number of threads") {
  Generator generator(7);
  for (const auto& [m, k] : {std::pair{150, 9}, std::pair{40000, 4}, std::pair{1500, 300}}) {
    const Problem problem{uniform(generator, m, 2), static_cast<std::size_t>(k)};
    const Solution alone = solve(problem, {.seed = 3, .threads = 1, .effort = 0.05});
    CHECK(arma::approx_equal(alone.centers, solve(problem, {.seed = 3, .threads = 3, .effort = 0.05}).centers,
                             "absdiff", 0));
    CHECK(check_optimality(problem, alone.centers).verdict == Verdict::local_optimum);
  }
}

TEST_CASE("large problems, many centers and high dimensions reach a known optimum") {
  Generator generator(9);
  for (const auto& [k, count, n] :
       {std::tuple{6, 8000, 2}, std::tuple{400, 30, 2}, std::tuple{5, 3000, 12}}) {
    const arma::mat points = islands(generator, k, count, n);
    const Solution solution = solve(Problem{points, static_cast<std::size_t>(k)}, {.effort = 0.1});
    CHECK(solution.cost < islands_cost(points, k) * (1 + 1e-7));
  }
}

TEST_CASE("in high dimension, overlapping clouds get one center each") {
  Generator generator(10);
  const arma::mat middles = uniform(generator, 12, 40);
  const arma::mat points = arma::repmat(middles, 100, 1) + 1.5 * uniform(generator, 1200, 40);
  const Problem problem{points, 12};
  // Begin with two clouds under one center, and a center that holds a single point.
  arma::mat start = middles;
  start.row(0) = (middles.row(0) + middles.row(1)) / 2;
  start.row(1) = points.row(5);
  CHECK(solve(problem, {.effort = 0.1, .start = start}).cost < cost(problem, middles));
}

TEST_CASE("every vector target finds the same optimum") {
  Generator generator(11);
  for (const std::size_t n : {2, 5}) {
    const arma::mat points = islands(generator, 5, 7, n);
    for (const Gauge& gauge : all_gauges(generator, n)) {
      const double expected = solve(Problem{points, 5, disguised(gauge)}, {.effort = 0.1}).cost;
      on_each_vector_target([&] {
        CHECK(solve(Problem{points, 5, gauge}, {.effort = 0.1}).cost == Approx(expected).epsilon(1e-9));
      });
    }
  }
}

TEST_CASE("fixed centers stay exactly where they are") {
  Generator generator(13);
  Problem problem{uniform(generator, 60, 2) + 1000, 3};
  problem.fix(1, {0.1, 1000.3});
  const Solution solution = solve(problem);
  CHECK(solution.centers(1, 0) == 0.1);
  CHECK(solution.max_violation == 0);
  CHECK(solution.cost == Approx(solve(Problem{problem.points(), 2}).cost));
}

TEST_CASE("search stops when asked, with an answer no worse than the user's start") {
  Generator generator(15);
  const Problem problem{uniform(generator, 400, 2), 20};
  const Solution good = solve(problem, {.effort = 0.1});

  std::atomic<bool> interrupt = false;
  Options options{.time_limit = 1e6, .start = good.centers, .interrupt = &interrupt};
  options.on_progress = [&](const Progress& progress) {
    CHECK(progress.cost >= 0.9 * good.cost);
    interrupt = true;
  };
  const Solution stopped = solve(problem, options);
  CHECK(stopped.stop_reason == StopReason::interrupted);
  CHECK(stopped.cost <= good.cost * (1 + 1e-12));

  const Solution hurried = solve(problem, {.time_limit = 1e-9});
  CHECK(hurried.stop_reason == StopReason::time_limit);
  CHECK(hurried.cost < 2 * good.cost);
}
