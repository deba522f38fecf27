// `search` and the labelling on many points in many dimensions.
#include "wide/wide.hpp"

#include "catch.hpp"
#include "geometry/labelling.hpp"
#include "samples.hpp"
#include "wide/clusters.hpp"

using namespace weber;

namespace {

struct Planted {
  arma::mat points;
  arma::mat means;
};

/// Cluster l gets a share of the points that falls with l.
Planted planted_clouds(std::uint64_t seed, std::size_t m, std::size_t n, std::size_t k, double scale = 1) {
  Generator generator(seed);
  Planted planted{uniform(generator, m, n), scale * uniform(generator, k, n)};
  for (std::size_t i = 0; i < m; ++i)
    planted.points.row(i) += planted.means.row(std::min(generator.below(k), generator.below(k + 1)));
  return planted;
}

bool takes_wide_search(const Problem& problem) {
  return run_wide_search(problem, Space(problem), {.effort = 0.01}, Stopwatch(std::nullopt, nullptr))
      .has_value();
}

void check_is_local_optimum(const Problem& problem, const Solution& solution) {
  const Optimality optimality = check_optimality(problem, solution.centers);
  CAPTURE(describe(optimality));
  CHECK(optimality.verdict != Verdict::not_local_optimum);
  CHECK(optimality.empty_clusters.empty());
  CHECK(solution.cost == cost(problem, solution.centers));
}

}  // namespace

TEST_CASE("the screen in single precision changes no label and no bit of a distance") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Generator generator(seed);
    const std::size_t n = 16 + generator.below(40);
    const std::size_t k = 8 + generator.below(40);
    arma::mat points = uniform(generator, 48 + generator.below(100), n, -2, 2);
    if (seed % 2 == 0) points = arma::round(points);  // Exact ties.
    arma::mat centers = points.head_rows(k);
    centers.row(1) = centers.row(k - 1) * (seed % 4 < 2 ? 1 : 1 + 1e-12);  // A twin, or nearly.
    if (seed % 3 == 0) {  // A group that is too tight for single precision.
      points.tail_rows(20) = 1 + 1e-9 * points.tail_rows(20);
      centers.rows(2, 5) = points.tail_rows(4);
    }
    if (seed % 5 == 0) points(9, 0) = 1e40;
    const Problem problem{points, k};
    on_each_vector_target([&] {
      CAPTURE(seed, vector_target());
      const Space space(problem);
      const PointBlock block = space.to_working(points, indices_below(points.n_rows));
      const Rows working = space.to_working(centers);
      const Clustering screened = cluster(problem, centers);
      arma::mat all(block.padded_size(), k);
      for (std::size_t l = 0; l < k; ++l) space.metric().distances(block, working[l], all.colptr(l));
      for (std::size_t i = 0; i < points.n_rows; ++i) {
        REQUIRE(screened.distances[i] == all.row(i).min() * space.unit());
        REQUIRE(all(i, screened.labels[i]) == all.row(i).min());
        REQUIRE((seed % 4 >= 2 || screened.labels[i] != k - 1));
      }
    });
  }
}

TEST_CASE("the scout's bounds never hide a nearer center") {
  const Problem problem{planted_clouds(1, 900, 27, 12).points, 40};
  const Space space(problem);
  on_each_vector_target([&] {
    const FloatPoints points(problem, space, {indices_below(900), std::vector<float>(900, 1)}, 1);
    Clusters clusters(points, points.all(), points.from_user(problem.points().head_rows(30)), 200, 2);
    Generator generator(2);
    for (int round = 0; round < 20; ++round) {
      for (int added = 0; added < 9; ++added) clusters.add_center(generator.below(900), 0.4F);
      clusters.sweep(Clusters::Rule::jump);
      clusters.refresh(0);
      clusters.sweep(Clusters::Rule::cheapest);
      if (round % 2 == 0) clusters.merge({{static_cast<Index>(clusters.k() - 2), 3, 0.5F}, {20, 7, 0}});
      for (int sweep = 0; sweep < 2; ++sweep) {
        clusters.refresh(0);
        clusters.sweep(Clusters::Rule::jump);
        const arma::mat centers = points.to_user(clusters.centers());
        const arma::vec nearest = cluster(Problem{problem.points(), centers.n_rows}, centers).distances;
        for (std::size_t i = 0; i < 900; ++i)
          REQUIRE(arma::norm(problem.points().row(i) - centers.row(clusters.labels()[i])) <
                  nearest[i] * 1.0001 + 0.02);
      }
    }
  });
}

TEST_CASE("planted clusters of unequal size are found, on any number of threads") {
  const Planted planted = planted_clouds(3, 6000, 50, 40);
  const Problem problem{planted.points, 40};
  REQUIRE(takes_wide_search(problem));
  const Solution solution = solve(problem, {.threads = 1});
  CHECK(solution.cost < cost(problem, planted.means));
  check_is_local_optimum(problem, solution);
  for (std::size_t threads = 2; threads <= fewer_if_sanitized(6); threads += 3)
    CHECK(arma::approx_equal(solve(problem, {.threads = threads}).centers, solution.centers, "absdiff", 0));
}

TEST_CASE("a default run in high dimension ends at a local optimum, whatever the shape") {
  Generator generator(4);
  arma::mat points = uniform(generator, 4200, 25);
  arma::vec weights(points.n_rows, arma::fill::ones);
  std::size_t k = 6;
  SECTION("no clusters") {}
  SECTION("many centers") {
    k = 300;
  }
  SECTION("nearly a line") {
    points = 0.01 * points + points.col(0) * points.row(0);
  }
  SECTION("repeated rows") {
    points = arma::repmat(points.head_rows(14), 300, 1);
  }
  SECTION("weights over six decades, and some of 0") {
    weights = arma::exp(uniform_vector(generator, points.n_rows, 0, 14));
    weights.head(100).zeros();
  }
  SECTION("outliers, far from the origin and in small units") {
    points.head_rows(3) *= 30;
    points = 1e-20 * (points + 1e4);
  }
  Problem problem{points, k};
  problem.set_weights(weights);
  REQUIRE(takes_wide_search(problem));
  check_is_local_optimum(problem, solve(problem, {.effort = 0.2}));
}

TEST_CASE("one heavy point does not empty the samples") {
  Problem problem{planted_clouds(8, 13'000, 24, 10).points, 10};
  arma::vec weights(problem.size(), arma::fill::ones);
  weights[7] = 1e8;
  problem.set_weights(weights);
  const Solution solution = solve(problem, {.effort = 0.2});
  check_is_local_optimum(problem, solution);
  CHECK(solution.distances[7] == 0);
  CHECK(solve(problem, {.time_limit = 1e-9}).labels.n_elem == problem.size());
}

TEST_CASE("clusters too tight for single precision go to the general search") {
  const Planted planted = planted_clouds(5, 4200, 25, 3, 1e4);
  const Problem problem{planted.points, 4};
  CHECK(!takes_wide_search(problem));
  CHECK(solve(Problem{arma::repmat(planted.means, 1400, 1), 4}, {.effort = 0.01}).cost == 0);
}

TEST_CASE("in high dimension too, a start is never lost, and a stop gives a whole answer") {
  const Planted planted = planted_clouds(6, 6000, 30, 20, 0.5);
  const Problem problem{planted.points, 20};
  const Solution good = solve(problem);
  CHECK(solve(problem, {.seed = 9, .effort = 1e-3, .start = good.centers}).cost <= good.cost * (1 + 1e-7));

  const std::atomic<bool> interrupt = true;
  for (const auto& [options, reason] : {std::pair{Options{.time_limit = 1e-9}, StopReason::time_limit},
                                        {Options{.interrupt = &interrupt}, StopReason::interrupted}}) {
    const Solution cut = solve(problem, options);
    CHECK(cut.stop_reason == reason);
    CHECK(cut.cost == cost(problem, cut.centers));
  }
}

TEST_CASE("under l1 and linf, the polish goes on to a local optimum however little work is planned") {
  Generator generator(7);
  const arma::mat points = uniform(generator, 12'000, 32);
  for (const Gauge& gauge : {Gauge::l1(), Gauge::linf()}) {
    const Problem problem{points, 4, gauge};
    check_is_local_optimum(problem, solve(problem, {.effort = 0.01}));
  }
}
