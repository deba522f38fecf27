#include <numbers>

#include "brute_force.hpp"
#include "catch.hpp"

using namespace weber;

namespace {

constexpr double km_per_degree = earth_radius_km * std::numbers::pi / 180;

}  // namespace

TEST_CASE("geographic costs are great-circle kilometres") {
  Generator generator(1);
  const arma::mat places = uniform(generator, 37, 2).eval().each_row() % arma::rowvec{90, 180};
  on_each_vector_target([&] {
    const Clustering found = cluster(Problem::geographic(places, 1), {{12.0, -170.0}});
    for (std::size_t i = 0; i < places.n_rows; ++i) {
      REQUIRE(found.distances[i] == Approx(haversine_km(12, -170, places.row(i))).epsilon(1e-11));
    }
  });
}

TEST_CASE("the date line and the poles are no obstacle") {
  const Solution across = solve(Problem::geographic({{0, 179}, {0, -179}, {1, 180}, {-1, -180}}, 1));
  CHECK(across.cost == Approx(4 * km_per_degree).epsilon(1e-10));
  CHECK(std::abs(across.centers(0, 1)) == Approx(180));

  const Solution polar = solve(Problem::geographic({{88, 0}, {88, 120}, {88, -120}, {-90, 5}, {-90, 77}}, 2));
  CHECK(polar.cost == Approx(6 * km_per_degree).epsilon(1e-10));
  CHECK(polar.centers.col(0).max() == Approx(90));
}

TEST_CASE("a weighted geographic center in a ball agrees with golden sections") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Generator generator(seed);
    const arma::mat places = (10 * uniform(generator, 11, 2)).eval().each_row() + arma::rowvec{60, 178};
    Problem problem = Problem::geographic(places, 1);
    problem.set_weights(uniform_vector(generator, 11, 0.1, 3));
    const double radius = seed % 2 == 0 ? 300 : 3000;
    problem.constrain(0, Ball{{52, -175}, radius});
    const auto penalised = [&](double latitude, double longitude) {
      double total = 100 * std::max(haversine_km(latitude, longitude, {52, -175}) - radius, 0.0);
      for (std::size_t i = 0; i < places.n_rows; ++i)
        total += problem.weights()[i] * haversine_km(latitude, longitude, places.row(i));
      return total;
    };
    const double expected = golden_minimum(160, 200, [&](double longitude) {
      return golden_minimum(45, 75, [&](double latitude) { return penalised(latitude, longitude); });
    });
    const Solution solution = solve(problem);
    CHECK(solution.cost == Approx(expected).epsilon(1e-9));
    CHECK(solution.max_violation < 1e-6);
  }
}

TEST_CASE("a geographic problem keeps fixed centers, and refuses what it cannot do") {
  Problem problem = Problem::geographic({{0, 0}, {0, 1}, {0, 50}}, 2);
  problem.fix(0, {0, 0.25});
  CHECK(solve(problem).cost == Approx(km_per_degree));
  CHECK_THROWS_WITH(solve(problem, {.method = Method::dca}), Says("only search"));
  CHECK_THROWS_WITH(problem.constrain(1, Box{{0, 0}, {1, 1}}), Says("only balls"));
  problem.constrain(1, Ball{{0, 179}, 112}).constrain(1, Ball{{0, -179}, 112});
  CHECK_THROWS_WITH(problem.constrain(1, Ball{{0, 0}, 19000}), Says("empty"));
  CHECK_THROWS_WITH(Problem::geographic({{91.0, 0.0}}, 1), Says("latitude 91"));
}
