#include "brute_force.hpp"
#include "catch.hpp"

using namespace weber;

TEST_CASE("Cooper's alternation ends at a local optimum, no higher than its start") {
  Generator generator(1);
  for (const Gauge& gauge : norms()) {
    const Problem problem{uniform(generator, 60, 2), 4, gauge};
    const arma::mat start = random_points(problem.points(), 4, generator.seed());
    std::vector<double> costs{cost(problem, start)};
    const auto observe = [&](const Iteration& step) { costs.push_back(cost(problem, step.centers)); };
    const Solution found = location_allocation(problem, {.start = start, .on_iteration = observe});
    CHECK(found.stop_reason == StopReason::converged);
    CHECK(found.iterations() == costs.size() - 1);
    CHECK(std::ranges::is_sorted(costs, [](double a, double b) { return a > b * (1 + 1e-12); }));
    for (std::size_t l = 0; l < 4; ++l) {
      const Problem own{problem.points().rows(arma::find(found.labels == l)), 1, gauge};
      CHECK(cost(own, found.centers.row(l)) == Approx(solve(own, {.effort = 0.01}).cost).epsilon(1e-6));
    }
  }
}

TEST_CASE("the alternation stays in a local optimum that a relocation leaves") {
  const Problem problem{arma::vec{0, 1, 100, 101, 200, 201}, 3};
  const Options options{.start = arma::mat(arma::vec{0, 1, 150})};
  CHECK(location_allocation(problem, options).cost == Approx(200));
  CHECK(variable_neighbourhood_search(problem, options).cost == Approx(3));
  CHECK(location_allocation(problem, {.start = arma::mat(3, 1, arma::fill::value(-50))}).cost <= 200.001);
}

TEST_CASE("variable neighbourhood search meets brute force, and keeps the constraints") {
  Generator generator(2);
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(6); ++seed) {
    Problem problem{uniform(generator, 7, 2), 3, norms()[seed % 3]};
    if (seed % 2 == 1) problem.fix(0, arma::vec{0.5, 0.5});
    const Solution found = variable_neighbourhood_search(problem, {.seed = seed}, {.shakes = 200});
    CHECK(found.cost == Approx(brute_force_cost(problem)).epsilon(1e-6));
    CHECK(found.iterations() == 200);
    problem.constrain(1, Ball{arma::vec{2, 2}, 0.5});
    CHECK(variable_neighbourhood_search(problem, {}, {.shakes = 20}).max_violation < 1e-9);
  }
}

TEST_CASE("k-means++ draws in proportion to weight times distance") {
  Problem problem{arma::vec{5, 0, 1, 3}, 2};
  problem.set_weights({0, 1, 3, 2});
  problem.fix(1, arma::vec{0.0});
  std::map<double, double> shares;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const arma::mat start = kmeans_plus_plus(problem, seed);
    shares[start(0, 0)] += start(1, 0) == 0 ? 1e-3 : 0;
  }
  CHECK(shares.size() == 2);
  CHECK(shares[1] == Approx(3.0 / 9).margin(0.05));
  CHECK(shares[3] == Approx(6.0 / 9).margin(0.05));
}
