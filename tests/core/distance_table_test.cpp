// Tables of distances, shortest paths, and problems on them.
#include "base/indices.hpp"
#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

/// Whole numbers below 50, and infinity for the pairs that are absent.
arma::mat random_distances(Generator& generator, std::size_t rows, std::size_t columns, double absent) {
  arma::mat distances = arma::floor(uniform(generator, rows, columns, 0, 50));
  for (double& distance : distances) distance = generator.chance(absent) ? HUGE_VAL : distance;
  return distances;
}

DistanceTable from_pairs(const arma::mat& distances, Generator& generator) {
  std::vector<DistanceTable::Pair> pairs;
  for (Index i = 0; i < distances.n_rows; ++i) {
    for (Index j = 0; j < distances.n_cols; ++j)
      pairs.insert(pairs.end(), 1 + generator.below(2), {i, j, distances(i, j)});
  }
  generator.shuffle(pairs);
  return {distances.n_rows, distances.n_cols, pairs};
}

bool holds_just(const DistanceTable& table, const arma::mat& expected) {
  bool same = table.rows() == expected.n_rows && table.columns() == expected.n_cols &&
              table.pairs() == arma::accu(expected < HUGE_VAL);
  for (std::size_t e = 0; same && e < expected.n_elem; ++e)
    same = table.at(e % expected.n_rows, e / expected.n_rows) == expected[e];
  return same;
}

/// The number of centers, where the fewest are wanted, and the cost. Each set of sites is tried.
std::pair<std::size_t, double> best_choice(const Problem& problem, arma::mat distances) {
  distances.elem(arma::find(distances > problem.terms().max_distance.value_or(HUGE_VAL))).fill(HUGE_VAL);
  const std::size_t fixed = problem.fixed_count();
  std::pair<std::size_t, double> best{SIZE_MAX, HUGE_VAL};
  for (unsigned sites = 0; sites < 1U << (distances.n_cols - fixed); ++sites) {
    const std::size_t count = fixed + std::popcount(sites);
    if (count < problem.least_k() || count > problem.k()) continue;
    arma::vec nearest(distances.n_rows, arma::fill::value(HUGE_VAL));
    double cost = 0;
    for (std::size_t j = 0; j < distances.n_cols; ++j) {
      if (j >= fixed && (sites >> (j - fixed) & 1U) == 0) continue;
      nearest = arma::min(nearest, distances.col(j));
      cost += j < fixed ? 0 : problem.facility_of_site(j - fixed).opening_cost.value_or(0);
    }
    if (nearest.is_finite())
      best =
          std::min(best, {problem.wants_fewest() ? count : 0, cost + arma::dot(nearest, problem.weights())});
  }
  return best;
}

}  // namespace

TEST_CASE("A table holds the same, whether it is dense or sparse") {
  Generator generator(1);
  for (const double absent : {0.0, 0.2, 0.8}) {
    const arma::mat distances = random_distances(generator, 9, 6, absent);
    arma::mat columns = distances.cols(arma::uvec{4, 0, 0, 4});
    columns.col(1).fill(HUGE_VAL);
    for (const DistanceTable& table : {DistanceTable(distances), from_pairs(distances, generator)}) {
      CHECK(holds_just(table, distances));
      CHECK(holds_just(table.transposed(), distances.t()));
      CHECK(holds_just(table.select_columns(std::vector<Index>{4, DistanceTable::no_column, 0, 4}), columns));
      CHECK(holds_just(table.select_rows(std::vector<Index>{8, 1, 1}), distances.rows(arma::uvec{8, 1, 1})));
    }
    CHECK(from_pairs(distances, generator).is_dense() == (absent < 0.5));
  }
  CHECK_THROWS_AS(DistanceTable(2, 2, {{0, 1, 3}, {0, 1, 4}}), DistanceTable::Conflict);
  CHECK_THROWS_AS(DistanceTable(2, 2, {{2, 1, 3}}), std::invalid_argument);
  CHECK_THROWS_AS(DistanceTable(arma::mat{{1, -2}}), std::invalid_argument);
}

TEST_CASE("Shortest paths are those of Floyd and Warshall") {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    Generator generator(seed);
    Network network{.nodes = 12, .is_directed = seed % 2 == 0};
    arma::mat paths(12, 12, arma::fill::value(HUGE_VAL));
    paths.diag().zeros();
    for (int count = 0; count < 20; ++count) {
      const auto [a, b, length] = network.edges.emplace_back(
          Network::Edge{static_cast<Index>(generator.below(12)), static_cast<Index>(generator.below(12)),
                        static_cast<double>(generator.below(9))});
      paths(a, b) = std::min(paths(a, b), length);
      if (!network.is_directed) paths(b, a) = paths(a, b);
    }
    for (std::size_t via = 0; via < 12; ++via)
      paths = arma::min(paths, arma::repmat(paths.col(via), 1, 12) + arma::repmat(paths.row(via), 12, 1));
    const double reach = seed % 4 < 2 ? HUGE_VAL : 7;
    paths.elem(arma::find(paths > reach)).fill(HUGE_VAL);
    const std::vector<Index> few{7, 2, 7};
    CHECK(holds_just(shortest_paths(network, few, indices_below(12), {reach}),
                     paths.rows(arma::uvec{7, 2, 7})));
    CHECK(holds_just(shortest_paths(network, indices_below(12), few, {reach}),
                     paths.cols(arma::uvec{7, 2, 7})));
  }
}

TEST_CASE("Problems on tables meet brute force, and their certificates hold for no more than is true") {
  std::size_t solved = 0;
  const std::uint64_t seeds = fewer_if_sanitized(96);
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    arma::mat distances = random_distances(generator, 16, 9, 0.25 * static_cast<double>(seed % 3));
    if (generator.flip()) distances += uniform(generator, 16, 9, 0, 1);
    const bool chooses_k = generator.flip();
    Problem problem =
        Problem::from_table(from_pairs(distances, generator), chooses_k ? 9 : 4, generator.below(3));
    problem.set_weights(arma::floor(uniform(generator, 16, 1, 0, 5)));
    Terms terms;
    if (chooses_k) terms.least_k = 1;
    if (generator.flip()) terms.opening_cost = 20.5 * static_cast<double>(generator.below(5));
    if (generator.flip()) terms.max_distance = 42;
    problem.set_terms(terms);

    const auto [count, optimum] = best_choice(problem, distances);
    if (optimum == HUGE_VAL) {
      CHECK_THROWS_AS(solve(problem, {.effort = 0.1}), Infeasible);
      continue;
    }
    ++solved;
    const Solution solution = solve(problem, {.threads = 1, .effort = 0.1});
    CHECK(solution.cost == Approx(optimum).epsilon(1e-9));
    const Proof proof = prove_solution(problem, solution, {.threads = 1, .keep_certificate = true});
    CHECK((proof.end == ProofEnd::proven && proof.lower_bound <= optimum * (1 + 1e-12) &&
           proof.least_k.value_or(0) == count));
    Certificate certificate = proof.certificate.value_or(Certificate{.lower_bound = -1});
    CHECK(check_certificate(problem, certificate, 1).holds);
    certificate.lower_bound = optimum + 0.01;
    CHECK_FALSE(check_certificate(problem, certificate, 1).holds);
  }
  CHECK(2 * solved > seeds);
}

TEST_CASE("A sparse table gives one answer on any number of threads, with loads too") {
  Generator generator(2);
  const arma::mat points = uniform(generator, 300, 2);
  arma::mat distances = all_distances({points, 1}, points.head_rows(120));
  distances.elem(arma::find(distances > 0.3 * distances.max())).fill(HUGE_VAL);
  Problem problem = Problem::from_table(from_pairs(distances, generator), 30);
  for (const std::optional<double> capacity : {std::optional<double>{}, {12}}) {
    problem.set_terms({.capacity = capacity});
    const Solution solution = solve(problem, {.threads = 1, .effort = 0.05});
    CHECK(solve(problem, {.threads = 3, .effort = 0.05}).sites == solution.sites);
    const double bound = bound_solution(problem, solution, {.threads = 1, .effort = 0.1}).lower_bound;
    CHECK(bound_solution(problem, solution, {.threads = 3, .effort = 0.1}).lower_bound == bound);
    CHECK((bound <= solution.cost && bound > 0.9 * solution.cost));
  }
  CHECK_THROWS_AS(cost(problem, arma::mat(30, 0)), std::invalid_argument);
  CHECK_THROWS_AS(solve(problem, {.method = Method::dca}), std::invalid_argument);
  CHECK_THROWS_AS(problem.fix(0, {}), std::invalid_argument);
}
