#include "catch.hpp"
#include "dca/step_policy.hpp"
#include "oracle/oracle.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

Problem constrained_cloud(std::uint64_t seed, const Gauge& gauge = Gauge::l2()) {
  Generator generator(seed);
  Problem problem{uniform(generator, 41, 2, 0, 6), 3, gauge};
  problem.constrain(0, Ball{{1, 1}, 0.5}).constrain(0, Box{{0, 0}, {1.2, 3}});
  problem.constrain(1, Polygon{{{5, 5}, {7, 5}, {6, 7}}});
  return problem;
}

const arma::mat cloud_start{{1, 2}, {5, 4}, {3, 1}};

}  // namespace

TEST_CASE("a whole DCA run follows the paper's formulas") {
  for (const Gauge& gauge : norms()) {
    const Problem problem = constrained_cloud(3, gauge);
    const Options options{.method = Method::dca, .start = cloud_start, .dca = {.delta = 0.6, .sigma = 100}};
    const Solution ours = solve(problem, options);
    const Solution expected = oracle::dca(problem, cloud_start, options.dca);
    REQUIRE(ours.stages.size() == expected.stages.size());
    CHECK(ours.iterations() == Approx(expected.iterations()).epsilon(0.002));
    CHECK(arma::abs(ours.centers - expected.centers).max() < 1e-5);
    CHECK(ours.merit_evaluations() == 0);
  }
}

TEST_CASE("with the smoothed merit no iteration ascends") {
  for (const Gauge& gauge : norms()) {
    const Problem problem = constrained_cloud(5, gauge);
    arma::mat last = cloud_start;
    std::size_t seen = 0;
    std::size_t boosts = 0;
    Options options{
        .method = Method::bdca, .start = cloud_start, .dca = {.lambda_start = 1e6, .max_shrinks = 1}};
    options.on_iteration = [&](const Iteration& step) {
      const double mu = std::pow(0.5, step.stage);
      const double tau = std::pow(10, step.stage);
      REQUIRE(oracle::merit(Merit::smoothed, problem, step.centers, mu, tau) <=
              oracle::merit(Merit::smoothed, problem, last, mu, tau) + 1e-9);
      REQUIRE(step.index == seen++);
      boosts += step.lambda > 0 ? 1 : 0;
      last = step.centers;
    };
    const Solution solution = solve(problem, options);
    CHECK(solution.iterations() == seen);
    CHECK(boosts > 0);
    CHECK(boosts < seen);
  }
}

TEST_CASE("backoff doubles the pause after each failed search") {
  const DcaOptions options;
  StepPolicy policy(Method::bdca_backoff, options);
  std::vector<int> searches;
  for (int iteration = 0; iteration < 20; ++iteration) {
    if (policy.next_trial() == 0) continue;
    searches.push_back(iteration);
    policy.record(1e-9);
  }
  CHECK(searches == std::vector{0, 2, 5, 10, 19});
}

TEST_CASE("the step policy doubles after two accepted trials, and skips after a collapse") {
  const DcaOptions options{.lambda_skip = 3};
  StepPolicy policy(Method::bdca_skip, options);
  std::vector<double> trials;
  for (int i = 0; i < 10; ++i) {
    trials.push_back(policy.next_trial());
    if (trials.back() > 0) policy.record(i == 3 ? 4e-4 : trials.back());
  }
  CHECK(trials == std::vector<double>{1, 1, 2, 4, 0, 0, 0, 0, 2e-3, 2e-3});
}

TEST_CASE("the DCA family finds the single-center optimum under every gauge") {
  Generator generator(8);
  const arma::mat points = uniform(generator, 15, 2);
  for (const Gauge& gauge : all_gauges(generator, 2)) {
    CAPTURE(gauge.name());
    const Problem problem{points, 1, gauge};
    CHECK(solve(problem, {.method = Method::bdca}).cost == Approx(solve(problem).cost).epsilon(1e-4));
  }
}

TEST_CASE("a center that has lost its points does not drift for ever") {
  Generator generator(3);
  const Gauge gauge = Gauge::ellipsoid({{4, 0}, {0, 1}}, {1, 0.3});
  for (const Gauge& tested : {gauge, disguised(gauge)}) {
    const Problem problem{uniform(generator, 20, 2), 2, tested};
    const Solution run =
        solve(problem,
              {.method = Method::dca, .start = arma::mat{{0, 0}, {9, 9}}, .dca = {.max_iterations = 20'000}});
    CHECK(run.stop_reason == StopReason::smoothing_limit);
    CHECK(run.labels.max() == 0);
    CHECK(run.cost == Approx(solve(Problem{problem.points(), 1, gauge}).cost).epsilon(1e-4));
  }
}

TEST_CASE("a whole weight acts as that many copies of the point") {
  Generator generator(2);
  const arma::mat points = uniform(generator, 9, 2);
  Problem weighted{points, 2};
  weighted.set_weights({3, 1, 1, 1, 1, 1, 1, 1, 0});
  const Problem copied{arma::join_cols(points.head_rows(8), points.row(0), points.row(0)), 2};
  const Options options{.method = Method::dca, .start = points.rows(1, 2)};
  CHECK(arma::abs(solve(weighted, options).centers - solve(copied, options).centers).max() < 1e-9);
}

TEST_CASE("a DCA run says why it stopped") {
  Generator generator(4);
  Problem problem{uniform(generator, 30, 2), 2};
  problem.fix(1, {0.25, 0.5});
  const Solution whole = solve(problem, {.method = Method::bdca_skip});
  CHECK(whole.stop_reason == StopReason::smoothing_limit);
  CHECK(whole.stages.size() == 20);  // 0.5^19 > 1e-6 > 0.5^20
  CHECK(whole.max_violation == 0);

  CHECK(solve(problem, {.method = Method::dca, .dca = {.max_iterations = 2}}).stop_reason ==
        StopReason::iteration_limit);
  CHECK(solve(problem, {.method = Method::dca, .time_limit = 1e-12}).stop_reason == StopReason::time_limit);
  const std::atomic<bool> interrupt = true;
  CHECK(solve(problem, {.method = Method::dca, .interrupt = &interrupt}).stop_reason ==
        StopReason::interrupted);

  Problem pinned{{{0.0, 0.0}}, 1};
  pinned.constrain(0, Ball{{0, 0}, 1});
  CHECK(solve(pinned, {.method = Method::dca}).stop_reason == StopReason::converged);
}
