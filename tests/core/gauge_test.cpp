#include "base/matrices.hpp"
#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

arma::vec subgradient_of(const Gauge& gauge, const arma::vec& x) {
  arma::vec out(x.n_elem);
  gauge.function().subgradient(view(x), view(out));
  return out;
}

arma::vec polar_projection(const Gauge& gauge, const arma::vec& y) {
  arma::vec out(y.n_elem);
  gauge.function().project_onto_polar(view(y), view(out));
  return out;
}

void check_gauge_laws(const Gauge& gauge, const arma::vec& x, const arma::vec& y) {
  REQUIRE(gauge(y) > 0);
  REQUIRE(gauge(3 * x) == Approx(3 * gauge(x)).epsilon(1e-12));
  REQUIRE(gauge(x + y) <= gauge(x) + gauge(y) + 1e-12);

  const arma::vec slope = subgradient_of(gauge, x);
  REQUIRE(arma::dot(slope, x) == Approx(gauge(x)).epsilon(1e-12).margin(1e-14));
  REQUIRE(arma::dot(slope, y) <= gauge(y) + 1e-12);

  // p is the projection of v exactly when p lies in the polar, and <p, v - p> = rho(v - p).
  for (const double size : {0.1, 3.0, 1e6}) {
    const arma::vec p = polar_projection(gauge, size * x);
    const arma::vec normal = size * x - p;
    REQUIRE(arma::dot(p, y) <= gauge(y) + 1e-9);
    REQUIRE(arma::dot(p, p) <= gauge(p) + 1e-9);
    REQUIRE(arma::dot(p, normal) == Approx(gauge(normal)).epsilon(1e-9).margin(1e-11));
  }
}

}  // namespace

TEST_CASE("every gauge obeys the laws of a gauge") {
  Generator generator(1);
  for (const std::size_t n : {1, 2, 3, 5}) {
    std::vector<Gauge> gauges = all_gauges(generator, n);
    gauges.push_back(Gauge::lp(1.01));
    gauges.push_back(Gauge::lp(60));
    for (const Gauge& gauge : gauges) {
      CHECK(gauge(arma::zeros(n)) == 0);
      CHECK(subgradient_of(gauge, arma::zeros(n)).is_zero());
      for (int draw = 0; draw < 60; ++draw) {
        const arma::vec x = draw % 3 == 0 ? arma::vec(arma::round(uniform_vector(generator, n)))
                                          : uniform_vector(generator, n);
        CAPTURE(gauge.name(), x);
        check_gauge_laws(gauge, x, uniform_vector(generator, n));
      }
    }
  }
}

TEST_CASE("gauges have their closed-form values") {
  CHECK(Gauge::lp(3)({3, -4, 5}) == Approx(6));
  CHECK(Gauge::lp(arma::datum::inf).kind() == Gauge::Kind::linf);

  const Gauge egg = Gauge::ellipsoid({{4, 0}, {0, 1}}, {0.5, 0});
  CHECK(egg({2.5, 0}) == Approx(1));
  CHECK(egg({-1.5, 0}) == Approx(1));
  CHECK(egg({0.5, 1}) == Approx(1));

  const Gauge triangle = Gauge::polytope({{2, 0}, {0, 1}, {-1, -1}, {0.1, 0.1}});
  CHECK(triangle({2, 0}) == Approx(1));
  CHECK(triangle({-3, -3}) == Approx(3));
  CHECK(triangle({1, 1}) == Approx(1.5));
  CHECK(cost(Problem{{{0.0, 0.0}}, 1, triangle}, {{1.0, 1.0}}) == Approx(1.5));  // rho(center - point)
}

TEST_CASE("a set that is no gauge is refused") {
  CHECK_THROWS_WITH(Gauge::lp(0.5), Says("at least 1"));
  CHECK_THROWS_WITH(Gauge::lp(arma::datum::nan), Says("at least 1"));
  CHECK_THROWS_WITH(Gauge::ellipsoid({{4, 0}, {0, 1}}, {2, 0}), Says("origin"));
  CHECK_THROWS_WITH(Gauge::ellipsoid({{1, 2}, {2, 1}}), Says("positive definite"));
  CHECK_THROWS_WITH(Gauge::ellipsoid({{1, 0.5}, {0, 1}}), Says("symmetric"));
  CHECK_THROWS_WITH(Gauge::polytope({{1, 0}, {0, 1}, {1, 1}}), Says("origin"));
  CHECK_THROWS_WITH(Gauge::polytope({{1, 0}, {-1, 0}, {0, 1}}), Says("origin"));
  CHECK_THROWS_WITH(Gauge::polytope({{1, 1}, {-1, -1}, {2, 2}}), Says("no volume"));
  CHECK_THROWS_AS(Gauge{nullptr}, std::invalid_argument);
}
