// Lower bounds against truths that share no code with the prover.
#include "brute_force.hpp"
#include "catch.hpp"
#include "column_generation/fractional.hpp"
#include "column_generation/pricing.hpp"

using namespace weber;

namespace {

/// All centers on one point, whatever their sets.
arma::mat poor_centers(const Problem& problem) {
  return arma::repmat(problem.points().row(0), problem.k(), 1);
}

/// `optimum` is exact to `error`. The checker's own figure is not capped by any known cost.
std::size_t check_proof(const Problem& problem, double optimum, double error) {
  const Proof proof = prove(problem, poor_centers(problem), {.threads = 1, .keep_certificate = true});
  CHECK(proof.end == ProofEnd::proven);
  CHECK(proof.lower_bound >= optimum * (1 - 1e-6) - error);
  CHECK(proof.cost == cost(problem, proof.centers));
  const CertificateCheck check = check_certificate(problem, proof.certificate.value_or(Certificate{1}), 1);
  CAPTURE(check.flaw, proof.branches);
  CHECK(check.holds);
  CHECK(check.proven >= proof.lower_bound);
  CHECK(check.proven <= optimum + error);
  return proof.branches;
}

/// The problem in the coordinates factor * x + shift.
Problem moved(const Problem& problem, double factor, double shift) {
  Problem other{factor * problem.points() + shift, problem.k(), problem.gauge()};
  other.set_weights(problem.weights());
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) other.fix(l, factor * *position + shift);
    for (const ConvexSet& set : problem.sets(l)) {
      if (const auto* ball = std::get_if<Ball>(&set)) {
        other.constrain(l, Ball{factor * ball->center() + shift, factor * ball->radius()});
      } else if (const auto* box = std::get_if<Box>(&set)) {
        other.constrain(l, Box{factor * box->min() + shift, factor * box->max() + shift});
      } else if (const auto* half = std::get_if<Halfspace>(&set)) {
        other.constrain(
            l, Halfspace{half->normal(), factor * half->offset() + shift * arma::accu(half->normal())});
      } else {
        other.constrain(l, Polygon{factor * std::get<Polygon>(set).vertices() + shift});
      }
    }
  }
  return other;
}

void check_tiny(std::uint64_t seed, std::size_t m) {
  Generator generator(seed);
  const std::vector<Gauge> gauges = all_gauges(generator, 2);
  const Gauge& gauge = gauges[seed % gauges.size()];
  const Problem problem = tiny_problem(generator, seed % 5 == 0 ? disguised(gauge) : gauge, m);
  CAPTURE(seed, gauge.name(), problem.k());
  const double optimum = brute_force_cost(problem);
  check_proof(problem, optimum, 1e-8);
  // Numbers near 1e7 are 2e-9 apart, which changes the problem by about that much.
  if (seed % 2 == 0) check_proof(moved(problem, 1e-6, 0), 1e-6 * optimum, 1e-14);
  if (seed % 2 == 1) check_proof(moved(problem, 1, 1e7), optimum, 3e-7);
}

/// Points on a circle, where turned copies of a solution mix into a cheaper fractional one.
Problem rings(const Gauge& gauge, std::uint64_t seed) {
  Generator generator(seed);
  const std::size_t m = 5 + generator.below(4);
  const arma::vec angles =
      2 * arma::datum::pi / static_cast<double>(m) * arma::regspace(1, static_cast<double>(m));
  const double noise = seed % 2 == 0 ? 0 : 0.02;
  return {arma::join_rows(arma::cos(angles), arma::sin(angles)) + noise * uniform(generator, m, 2),
          2 + generator.below(3), gauge};
}

/// The data lie within 25 degrees of (0, 180), where each cluster's cost has one valley.
double best_on_globe(const Problem& problem, std::size_t center, unsigned subset) {
  const auto cost_at = [&](double latitude, double longitude) {
    double total = 0;
    for (std::size_t i = 0; i < problem.size(); ++i) {
      if ((subset >> i & 1) != 0)
        total += problem.weights()[i] * haversine_km(latitude, longitude, problem.points().row(i));
    }
    for (const ConvexSet& set : problem.sets(center)) {
      const auto& ball = std::get<Ball>(set);
      total += 100 * std::max(haversine_km(latitude, longitude, ball.center().t()) - ball.radius(), 0.0);
    }
    return total;
  };
  if (const auto& position = problem.fixed(center)) return cost_at((*position)[0], (*position)[1]);
  return golden_minimum(150, 210, [&](double longitude) {
    return golden_minimum(-35, 35, [&](double latitude) { return cost_at(latitude, longitude); });
  });
}

void check_globe(std::uint64_t seed) {
  Generator generator(seed);
  const std::size_t m = 4 + seed % 3;
  const arma::rowvec middle{0, 180};
  Problem problem = Problem::geographic(uniform(generator, m, 2, -20, 20).each_row() + middle, 2 + seed % 2);
  problem.set_weights(uniform_vector(generator, m, 0.1, 3));
  if (seed % 3 != 0) problem.constrain(0, Ball{uniform_vector(generator, 2, -15, 15) + middle.t(), 600});
  if (seed % 4 == 0) problem.fix(1, uniform_vector(generator, 2, -15, 15) + middle.t());
  CAPTURE(seed);
  check_proof(problem, brute_force_cost(problem, best_on_globe), 1e-5);
}

}  // namespace

TEST_CASE("from a poor solution, the bound meets brute force and never exceeds it") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(42); ++seed) check_tiny(seed, 3 + seed % 4);
  for (std::uint64_t seed = 0; seed < 6; ++seed) check_globe(seed);
}

TEST_CASE("the bound meets brute force on many more problems", "[.slow]") {
  for (std::uint64_t seed = 100; seed < 520; ++seed) check_tiny(seed, 4 + seed % 5);
  for (std::uint64_t seed = 100; seed < 160; ++seed) check_globe(seed);
}

TEST_CASE("branching closes the gaps that the prices leave") {
  std::size_t branched = 0;
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(28); ++seed) {
    Generator generator(seed);
    const std::vector<Gauge> gauges = all_gauges(generator, 2);
    const Problem problem = rings(gauges[seed % gauges.size()], seed);
    CAPTURE(seed, problem.gauge().name(), problem.size(), problem.k());
    branched += check_proof(problem, brute_force_cost(problem), 1e-8) > 1 ? 1 : 0;
  }
  CHECK(branched >= fewer_if_sanitized(3));
}

TEST_CASE("a split center is branched on, however many columns blur the others") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(20); ++seed) {
    Generator generator(seed);
    std::vector<column_generation::Column> columns;
    for (std::size_t center = 0; center < 8; ++center) {
      const arma::vec middle = uniform_vector(generator, 2, 0, 100);
      const std::size_t parts = 30 + generator.below(60);
      for (std::size_t part = 0; part < parts; ++part) {
        const double offset = center == 0 && part % 2 == 0 ? 0.01 : 0;
        columns.push_back({{middle[0] + offset, middle[1]}, 0, 1 / static_cast<double>(parts)});
      }
    }
    const auto split = column_generation::choose_branching(columns, generator);
    double mass = 0;
    for (const auto& column : columns) mass += split && split->cell.contains(column.place) ? column.share : 0;
    CAPTURE(seed);
    CHECK(mass - std::floor(mass) == Approx(0.5).margin(0.02));
  }
}

TEST_CASE("under a small gap, a narrow split comes before a stray share far away") {
  const std::vector<column_generation::Column> columns{
      {{0, 0}, 0, 0.5},    {{4, 0}, 0, 0.5},    {{100, 0}, 0, 1}, {{200, 0}, 0, 1},
      {{300, 0}, 0, 0.92}, {{340, 0}, 0, 0.08}, {{400, 0}, 0, 1}};
  Generator generator(1);
  const auto split = column_generation::choose_branching(columns, generator, 0.01);
  CHECK((split && split->cell.contains(columns[0].place) != split->cell.contains(columns[1].place)));
}

TEST_CASE("pricing finds the highest gain between two boxes whose borders differ in the last digit") {
  const Problem problem{{{0, 0}, {2, 2}}, 1};
  const column_generation::Instance instance(problem);
  for (const double border : {1.0, std::nextafter(1.0, 2.0)}) {
    const column_generation::Branch branch{{{{-1, -1}, {3, border}}, 0, true},
                                           {{{-1, std::nextafter(border, 2.0)}, {3, 3}}, 0, true}};
    const auto priced = solve_pricing(instance, branch, {{2, 2}, {1, 1}, {0}}, {1e-3, 0, 0},
                                      Budget(1e8, 1, Stopwatch({}, nullptr)));
    CHECK((priced ? priced->bound.prices.max_gains[0] : 0) == Approx(4 - std::sqrt(8.0)).margin(2e-3));
  }
}

TEST_CASE("bounds meet closed forms, on every vector target") {
  const arma::mat square{{0, 0}, {1, 0}, {0, 1}, {1, 1}};
  on_each_vector_target([&] {
    check_proof({square, 2}, std::sqrt(2 + std::sqrt(3.0)), 1e-14);
    check_proof({square, 2, Gauge::l1()}, 2, 1e-14);
    check_proof({square, 2, Gauge::linf()}, 1.5, 1e-14);
    check_proof({square, 4}, 0, 0);
    check_proof({arma::vec{0, 1, 2, 10, 11, 30}, 2}, 20, 1e-13);
    check_proof({arma::join_cols(arma::eye(3, 3), -arma::eye(3, 3)), 1}, 6, 1e-13);
    check_proof(Problem{square, 1}.fix(0, {0, 0}), 2 + std::sqrt(2.0), 1e-14);
    check_proof(Problem{square, 1}.constrain(0, Ball{{0, 0}, 0}), 2 + std::sqrt(2.0), 1e-14);
    check_proof(Problem::geographic({{0, 180}, {0, 90}}, 1).fix(0, {0, 0}),
                earth_radius_km * arma::datum::pi * 1.5, 1e-9);
    // A pole, and two places on the equator that are a quarter turn from each other and from it.
    check_proof(Problem::geographic({{90, 0}, {0, 135}, {0, -135}}, 2), earth_radius_km * arma::datum::pi / 2,
                1e-9);
  });
}

TEST_CASE("a center for places all over the globe is no worse than any node of a grid") {
  Generator generator(2);
  const Problem problem =
      Problem::geographic(uniform(generator, 12, 2).each_row() % arma::rowvec{90, 180}, 1);
  double best = HUGE_VAL;
  for (int latitude = -90; latitude <= 90; ++latitude) {
    for (int longitude = -180; longitude < 180; ++longitude) {
      double total = 0;
      for (std::size_t i = 0; i < problem.size(); ++i)
        total += haversine_km(latitude, longitude, problem.points().row(i));
      best = std::min(best, total);
    }
  }
  const double optimum = prove(problem, poor_centers(problem)).cost;
  CHECK(optimum <= best);
  check_proof(problem, optimum, 0);
}

TEST_CASE("a far point leaves the bound true, and tight") {
  for (const double far : {1e15, 1e30, 3.4e38}) {
    CAPTURE(far);
    const arma::mat points{{0, 0}, {1, 0}, {10, 0}, {10, 2}, {far, far}};
    check_proof({points, 3}, 3, 1e-14);
    check_proof(Problem{points, 2}.set_weights({1, 1, 1, 1, 0}), 3, 1e-14);
    check_proof({points, 1}, std::sqrt(2.0) * far, 1e-13 * far);
  }
}

TEST_CASE("a price that reaches beyond the largest number proves nothing false") {
  for (const double light : {1e-160, 1e-310}) {
    Problem problem{{{0, 0}, {1, 0}, {10, 0}, {10, 2}, {50, 50}}, 3};
    problem.set_weights({1, 1, 1, 1, light}).constrain(0, Ball{{50, 50}, 1});
    const Proof proof = lower_bound(problem, solve(problem).centers, {.keep_certificate = true});
    const CertificateCheck check = check_certificate(problem, proof.certificate.value_or(Certificate{1}));
    CHECK(check.holds);
    CHECK(check.proven <= 3);
  }
}

TEST_CASE("in many dimensions the bound is valid, and for one center it is tight") {
  Generator generator(1);
  const arma::mat points = uniform(generator, 8, 20);
  for (const Gauge& gauge : {Gauge::l2(), Gauge::l1(), Gauge::linf(), Gauge::lp(3), disguised(Gauge::l2())}) {
    const Problem problem{points, 2, gauge};
    const Solution solution = solve(problem);
    const Proof proof = lower_bound(problem, solution.centers, {.effort = 0.5, .keep_certificate = true});
    const CertificateCheck check = check_certificate(problem, proof.certificate.value_or(Certificate{1}));
    CAPTURE(gauge.name(), check.flaw);
    CHECK(check.holds);
    CHECK(check.proven <= solution.cost);
    CHECK(proof.end != ProofEnd::proven);
    if (gauge.name() != "custom") CHECK(proof.lower_bound > 0.3 * solution.cost);
  }
  const arma::rowvec medians = arma::median(points);
  check_proof({points, 1, Gauge::l1()}, arma::accu(arma::abs(points.each_row() - medians)), 1e-12);
  // A point with more weight than all others together is the median.
  check_proof(Problem{points, 1}.set_weights({8, 1, 1, 1, 1, 1, 1, 1}),
              arma::accu(arma::sqrt(arma::sum(arma::square(points.each_row() - points.row(0)), 1))), 1e-12);
  // By symmetry, the origin is the median.
  check_proof({arma::join_cols(points, -points), 1},
              2 * arma::accu(arma::sqrt(arma::sum(arma::square(points), 1))), 1e-12);
}

TEST_CASE("a proof does not depend on the threads, and stops when it is told to") {
  Generator generator(5);
  const Problem problem{arma::round(uniform(generator, 300, 2, 0, 17)), 30};
  const arma::mat centers = random_points(problem.points(), 30, 1);
  const Proof one = lower_bound(problem, centers, {.threads = 1, .effort = 0.3});
  const Proof three = lower_bound(problem, centers, {.threads = 3, .effort = 0.3});
  CHECK(one.lower_bound == three.lower_bound);
  CHECK(one.branches == three.branches);
  CHECK(arma::approx_equal(one.centers, three.centers, "absdiff", 0));
  CHECK(one.lower_bound > 0.99 * one.cost);

  const std::atomic<bool> stop = true;
  const Proof stopped = prove(problem, centers, {.keep_certificate = true, .interrupt = &stop});
  CHECK(stopped.end == ProofEnd::interrupted);
  CHECK(check_certificate(problem, stopped.certificate.value_or(Certificate{1})).holds);
  CHECK(prove(problem, centers, {.gap = 0.05}).end == ProofEnd::proven);
  CHECK_THROWS_WITH(prove(problem, centers, {.gap = 0}), Says("gap = 0"));
}

TEST_CASE("printed bounds round down, and printed gaps round up") {
  CHECK(describe_bound(1.23456789099) == "1.23456789");
  CHECK(describe_bound(99999.9999999) == "99999.99999");
  CHECK(describe_bound(2) == "2");
  CHECK(describe_gap(100, 100.00009) == "Optimal: proven to within 0.0001%");
  CHECK(describe_gap(100, 100.000101) == "At most 0.00011% above the optimum");
  CHECK(describe_gap(100, 100.01901) == "At most 0.02% above the optimum");
  CHECK(describe_gap(100, 223) == "At most 130% above the optimum");
  CHECK(describe_gap(-1, 1) == "No useful bound was found");
  CHECK(describe_gap(0, 1) == "No useful bound was found");
}
