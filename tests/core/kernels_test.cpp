#include "base/matrices.hpp"
#include "catch.hpp"
#include "dca/objective.hpp"
#include "oracle/oracle.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

struct KernelCase {
  arma::mat points;
  arma::vec weights;
  arma::mat centers;
  Stage stage;
};

/// Every other case lies on a small grid, which gives tied centers, tied coordinates and centers on points.
KernelCase draw_kernel_case(std::uint64_t seed) {
  Generator generator(seed);
  const std::size_t n = generator.pick(std::vector<std::size_t>{1, 2, 2, 2, 3, 5, 13});
  const std::size_t k = 1 + generator.below(6);
  const std::size_t m = k + generator.below(seed % 7 == 0 ? 400 : 75);
  KernelCase drawn{uniform(generator, m, n, -3, 3),
                   uniform_vector(generator, m, 0.1, 3),
                   uniform(generator, k, n, -3, 3),
                   {.mu = generator.pick(std::vector{4.0, 1.0, 0.3, 0.01}), .tau = 7}};
  if (seed % 2 == 0) {
    drawn.points = arma::round(drawn.points);
    drawn.centers = arma::round(drawn.centers);
  }
  drawn.centers.row(k - 1) = drawn.points.row(m - 1);
  if (seed % 3 == 0) drawn.centers.row(0) = drawn.centers.row(k - 1);
  if (m > 1 && seed % 5 == 0) drawn.weights[0] = 0;
  return drawn;
}

Problem kernel_problem(const KernelCase& drawn, const Gauge& gauge) {
  const std::size_t n = drawn.points.n_cols;
  Problem problem{drawn.points, drawn.centers.n_rows, gauge};
  problem.set_weights(drawn.weights);
  problem.constrain(0, Ball{arma::ones(n), 1}).constrain(0, Halfspace{arma::ones(n), static_cast<double>(n)});
  return problem;
}

void check_against_oracle(const KernelCase& drawn, const Gauge& norm, const Gauge& tested) {
  const Problem reference = kernel_problem(drawn, norm);
  const Problem problem = kernel_problem(drawn, tested);
  Objective objective(problem);
  // The kernels carry bounds and guesses from call to call, so the centers take a walk, in ever longer steps.
  Generator generator(1);
  arma::mat centers = drawn.centers;
  for (const double stride : {0.0, 0.01, 0.1, 0.4, 3.0}) {
    centers += stride * uniform(generator, centers.n_rows, centers.n_cols);
    const Rows x = to_rows(centers);
    for (const Merit merit : {Merit::printed, Merit::released, Merit::smoothed}) {
      const double expected = oracle::merit(merit, reference, centers, drawn.stage.mu, drawn.stage.tau);
      REQUIRE(objective.merit(merit, x, drawn.stage) == Approx(expected).epsilon(1e-11).margin(1e-9));
    }
    Rows d = x;
    objective.direction(x, drawn.stage, d);
    const arma::mat z = oracle::dca_point(reference, centers, drawn.stage.mu, drawn.stage.tau);
    REQUIRE(arma::abs(centers + to_matrix(d) - z).max() < 1e-12);
    REQUIRE(cost(problem, centers) ==
            Approx(oracle::merit(Merit::printed, reference, centers, 1, 0)).epsilon(1e-13));
  }
}

void check_against_pointwise(const KernelCase& drawn, const Gauge& gauge) {
  const Problem problem = kernel_problem(drawn, gauge);
  const Problem reference = kernel_problem(drawn, disguised(gauge));
  Objective objective(problem);
  Objective pointwise(reference);
  Generator generator(1);
  arma::mat centers = drawn.centers;
  for (const double stride : {0.0, 1e-4, 0.1}) {
    centers += stride * uniform(generator, centers.n_rows, centers.n_cols);
    const Rows x = to_rows(centers);
    for (const Merit merit : {Merit::printed, Merit::released, Merit::smoothed}) {
      REQUIRE(objective.merit(merit, x, drawn.stage) ==
              Approx(pointwise.merit(merit, x, drawn.stage)).epsilon(1e-9).margin(1e-9));
    }
    Rows d = x;
    Rows expected = x;
    objective.direction(x, drawn.stage, d);
    pointwise.direction(x, drawn.stage, expected);
    REQUIRE(distance(d.flat(), expected.flat()) < 1e-13 + 1e-10 * drawn.stage.mu);
  }
}

}  // namespace

TEST_CASE("every vector target agrees with the paper's formulas") {
  std::vector<std::string> targets;
  on_each_vector_target([&] {
    targets.push_back(vector_target());
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      for (const Gauge& norm : norms()) {
        CAPTURE(vector_target(), seed, norm.name());
        check_against_oracle(draw_kernel_case(seed), norm, norm);
      }
    }
  });
  REQUIRE(!targets.empty());
  CHECK(std::adjacent_find(targets.begin(), targets.end()) == targets.end());
}

TEST_CASE("a user's own gauge agrees with the paper's formulas") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    for (const Gauge& norm : norms()) {
      CAPTURE(seed, norm.name());
      check_against_oracle(draw_kernel_case(seed), norm, disguised(norm));
    }
  }
}

TEST_CASE("the vectorised general gauges agree with their formulas for one pair") {
  for (std::uint64_t seed = 1; seed < 60; seed += 2) {  // Off the grid: rounding may break a tie either way.
    KernelCase drawn = draw_kernel_case(seed);
    Generator generator(seed);
    const std::size_t n = drawn.points.n_cols;
    if (n > 5) continue;
    drawn.stage.mu = generator.pick(std::vector{9.0, 1.0, 0.2, 1e-3, 1e-6});
    std::vector<Gauge> gauges = all_gauges(generator, n);
    gauges.erase(gauges.begin(), gauges.begin() + 3);
    gauges.insert(gauges.end(), {Gauge::lp(1.001), Gauge::lp(1.1), Gauge::lp(30), Gauge::lp(1e5)});
    for (const Gauge& gauge : gauges) {
      on_each_vector_target([&] {
        CAPTURE(vector_target(), seed, gauge.name(), drawn.stage.mu);
        check_against_pointwise(drawn, gauge);
      });
    }
  }
}

TEST_CASE("l2 keeps its precision beyond the range of single precision") {
  for (const double unit : {1e-60, 1e-19, 1e-7, 1e17, 1e19, 1e60}) {
    const KernelCase drawn = draw_kernel_case(7);
    const auto step = [&](double factor) {
      const Problem problem{factor * drawn.points, drawn.centers.n_rows};
      Objective objective(problem);
      const Rows x = to_rows(factor * drawn.centers);
      Rows d = x;
      objective.direction(x, {.mu = 0.01 * factor}, d);
      return std::pair{arma::mat(to_matrix(d) / factor),
                       objective.merit(Merit::smoothed, x, {.mu = 0.01 * factor}) / factor};
    };
    CAPTURE(unit);
    CHECK(arma::abs(step(unit).first - step(1).first).max() < 1e-15);
    CHECK(step(unit).second == Approx(step(1).second).epsilon(1e-14));
  }
}

TEST_CASE("the natural clustering gives a tied point to the first center") {
  on_each_vector_target([] {
    const Problem problem{{{0, 0}, {1, 0}, {2, 0}}, 3};
    CHECK(arma::all(cluster(problem, {{2, 0}, {0, 0}, {0, 0}}).labels == arma::uvec{1, 0, 0}));
  });
}

TEST_CASE("every vector target measures every gauge as the gauge itself does") {
  Generator generator(2);
  for (const std::size_t n : {1, 2, 4}) {
    const arma::mat points = arma::round(uniform(generator, 45, n, -3, 3));
    const arma::mat centers = arma::join_cols(points.row(0), uniform(generator, 4, n, -3, 3));
    std::vector<Gauge> gauges = all_gauges(generator, n);
    gauges.insert(gauges.end(), {Gauge::lp(1.001), Gauge::lp(1e9)});
    for (const Gauge& gauge : gauges) {
      const arma::vec expected = cluster(Problem{points, 5, disguised(gauge)}, centers).distances;
      on_each_vector_target([&] {
        CAPTURE(vector_target(), gauge.name(), n);
        CHECK(arma::approx_equal(cluster(Problem{points, 5, gauge}, centers).distances, expected, "reldiff",
                                 1e-13));
      });
    }
  }
}
