// Problems with terms whose answers are known by reasoning, and the ways in which they are refused.
#include "catch.hpp"
#include "samples.hpp"

using namespace weber;

namespace {

Problem with_terms(arma::mat points, std::size_t k, Terms terms) {
  return Problem{std::move(points), k}.set_terms(std::move(terms));
}

Infeasible refusal_of(const Problem& problem) {
  try {
    static_cast<void>(solve(problem));
  } catch (const Infeasible& refusal) {
    return refusal;
  }
  return {"it was solved", false};
}

arma::mat on_a_line(const arma::vec& places) {
  return arma::join_rows(places, arma::zeros(places.size()));
}

/// Whether some points could pass their places on around a ring of centers for less: Floyd and Warshall's
/// search for a negative cycle. With equal loads, the assignment is the best for its centers exactly if not.
bool has_better_exchange(const Problem& problem, const Solution& solution) {
  const std::size_t k = problem.k();
  arma::mat moves(k, k, arma::fill::value(HUGE_VAL));
  for (std::size_t i = 0; i < problem.size(); ++i) {
    for (std::size_t l = 0; l < k; ++l) {
      const double change =
          arma::norm(problem.points().row(i) - solution.centers.row(l)) - solution.distances[i];
      moves(solution.labels[i], l) = std::min(moves(solution.labels[i], l), change);
    }
  }
  for (std::size_t via = 0; via < k; ++via)
    moves = arma::min(moves, arma::repmat(moves.col(via), 1, k) + arma::repmat(moves.row(via), k, 1));
  return moves.diag().min() < -1e-6 * solution.cost;
}

}  // namespace

TEST_CASE("A problem that cannot be solved says why, with the numbers") {
  const arma::mat points = on_a_line({0, 1, 10, 11, 30});
  const auto check = [](const Problem& problem, const char* cause,
                        const std::vector<std::size_t>& blamed = {}) {
    const Infeasible refusal = refusal_of(problem);
    CHECK_THAT(refusal.what(), Says(cause));
    CHECK(refusal.proven);
    CHECK(refusal.points == blamed);
  };
  check(with_terms(points, 2, {.capacity = 2}), "total load, 5, is above the total capacity of 2 centers, 4");
  check(with_terms(points, 4, {.loads = {1, 1, 9, 1, 1}, .capacity = 8}),
        "largest load is 9, and the largest capacity 8", {2});
  check(with_terms(points, 2, {.loads = {6, 6, 6, 0, 0}, .capacity = 10}),
        "must take 2 of the 3 largest loads");
  check(with_terms(points, 3, {.min_load = 2}), "total load, 5, is below the minimum load of 3 centers, 6");
  check(with_terms(points, 2, {.sites = on_a_line({0, 10}), .max_distance = 2}), "takes a distance of 20",
        {4});
  check(with_terms(points, 2, {.max_distance = 2}), "need a center each, but 2 may be placed", {4, 3, 1});
  check(with_terms(points, 2, {.sites = points, .loads = {4, 4, 2, 2, 2}, .capacity = 7}),
        "no choice of sites");
  check(with_terms(points, 2, {.loads = {4, 4, 2, 2, 2}, .capacity = 7}), "no assignment with k = 2");
  // Any two of these can share a center, so counting shows nothing.
  CHECK_FALSE(refusal_of(with_terms({{0, 0}, {1.9, 0}, {0.95, 1.65}}, 1, {.max_distance = 1})).proven);
}

TEST_CASE("Loads that fill twenty centers exactly get a plan") {
  Generator generator(3);
  std::vector<double> loads;
  while (loads.size() < 60) {
    const arma::vec two = arma::round(uniform_vector(generator, 2, 251, 374));
    loads.insert(loads.end(), {two[0], two[1], 1000 - two[0] - two[1]});
  }
  const Problem problem =
      with_terms(uniform(generator, 60, 2, 0, 100), 20, {.loads = loads, .capacity = 1000});
  const Solution solution = solve(problem, {.effort = 0.3});
  for (std::size_t l = 0; l < 20; ++l)
    CHECK(arma::accu(problem.loads()(arma::find(solution.labels == l))) == 1000);
}

TEST_CASE("A limit that is met exactly is kept") {
  const Solution tangent =
      solve(with_terms({{0, 0}, {6, 8}, {0.5, 0.5}}, 3, {.max_distance = 5, .least_k = 1}));
  CHECK(tangent.centers.n_rows == 1);
  CHECK(arma::norm(tangent.centers - arma::rowvec{3, 4}) < 1e-5);
  CHECK(solve(with_terms({{0, 0}, {6, 8}}, 1, {.sites = {{3, 4}}, .max_distance = 5})).cost == 10);
  CHECK(solve(with_terms(on_a_line({0, 1, 9}), 2, {.loads = {0.1, 0.2, 0.3}, .capacity = 0.3})).cost ==
        Approx(1));
  CHECK(solve(with_terms(on_a_line({0, 0, 1, 9}), 4, {.max_distance = 0, .least_k = 1})).centers.n_rows == 3);
}

TEST_CASE("A fixed center that is of no use leaves each point a center of its own") {
  for (const Terms& terms :
       {Terms{.opening_cost = 1, .least_k = 1}, Terms{.max_distance = 1, .least_k = 1}}) {
    Problem problem(on_a_line({0, 10}), 2);
    problem.raise_k(3).fix(0, {100, 0}).set_terms(terms);
    const Solution solution = solve(problem);
    CHECK(solution.centers.n_rows == 3);
    CHECK(solution.cost == Approx(2 * terms.opening_cost.value_or(0)).margin(1e-9));
    CHECK(prove_solution(problem, solution).lower_bound <= solution.cost);
  }
  CHECK_THROWS_WITH(solve(Problem(on_a_line({0, 10}), 2).raise_k(3)), Says("at most the number of points"));
}

TEST_CASE("Twins that overfill one center get two") {
  Problem problem(on_a_line({5, 5, 5}), 3);
  problem.set_weights({1, 0, 0}).raise_k(4).fix(0, {0, 0});
  problem.set_terms({.loads = {2, 2, 3}, .capacity = 6, .opening_cost = 3, .max_distance = 0, .least_k = 1});
  CHECK(solve(problem).cost == Approx(6));
}

TEST_CASE("A reach of more than a quarter circle") {
  Problem problem = Problem::geographic({{90, 45}, {-45, 105}, {-90, -90}, {-75, -150}}, 1);
  problem.set_weights({1, 0, 1, 1}).set_terms({.max_distance = 16696});
  CHECK(solve(problem).cost <= cost(problem, {{-60, -150}}));
}

TEST_CASE("A center that gets its points by a limit is not called idle") {
  const Problem problem = with_terms(on_a_line({0, 0, 0, 0}), 2, {.capacity = 2});
  CHECK(check_solution(problem, solve(problem)).empty_clusters.empty());
}

TEST_CASE("Bad terms are refused") {
  const arma::mat points = on_a_line({0, 1, 2});
  CHECK_THROWS_WITH(with_terms(points, 2, {.capacity = -1}), Says("the capacity is -1"));
  CHECK_THROWS_WITH(with_terms(points, 2, {.loads = {1, NAN, 1}}), Says("the load of point 2"));
  CHECK_THROWS_WITH(with_terms(points, 2, {.sites = {{1, 2, 3}}}), Says("the sites have dimension 3"));
  CHECK_THROWS_WITH(solve(with_terms(points, 2, {.sites = {{1, 2}}})), Says("1 sites for 2 centers"));
  CHECK_THROWS_WITH(with_terms(points, 2, {.sites = points}).constrain(0, Ball{{0, 0}, 1}),
                    Says("do not combine"));
  CHECK_THROWS_WITH(Problem(points, 2).set_facility(0, {.capacity = 1}), Says("not fixed"));
  const Problem problem = with_terms(points, 2, {.capacity = 2});
  CHECK_THROWS_WITH(solve(problem, {.method = Method::bdca}), Says("use search"));
  CHECK_THROWS_WITH(prove(problem, points.head_rows(2)), Says("prove_solution"));
}

TEST_CASE("Capacities combine with constraint sets") {
  Problem problem = with_terms(on_a_line({0, 1, 2, 10}), 2, {.capacity = 2});
  problem.constrain(1, Box{{4, 3}, {5, 9}});
  const Solution solution = solve(problem);
  CHECK(solution.max_violation < 1e-9);
  CHECK(solution.cost == Approx(1 + std::hypot(3, 3) + std::hypot(5, 3)));
}

TEST_CASE("The verdict on local optimality is true, or does not apply") {
  const arma::mat points = on_a_line({0, 1, 3, 10});
  const auto verdict = [&](Terms terms) {
    // With equal weights, a center of two points could be anywhere between them.
    terms.loads = arma::ones(4);
    const Problem problem = with_terms(points, 2, std::move(terms)).set_weights({1, 1, 1, 2});
    return check_solution(problem, solve(problem)).verdict;
  };
  CHECK(verdict({.capacity = 3, .opening_cost = 1}) == Verdict::local_optimum);
  CHECK(verdict({.capacity = 2}) == Verdict::does_not_apply);
  CHECK(verdict({.max_distance = 1.6}) == Verdict::does_not_apply);
  CHECK(verdict({.sites = points}) == Verdict::does_not_apply);
}

TEST_CASE("Equal clusters get the best assignment for their centers, summarised or not") {
  Generator generator(5);
  for (const std::size_t m : {600, 6000}) {
    const Problem problem = with_terms(arma::square(uniform(generator, m, 2)), 12, {.capacity = m / 12});
    const Solution solution = solve(problem, {.effort = 0.05});
    CHECK(audit(problem, solution).loads == std::vector<double>(12, m / 12.0));
    CHECK_FALSE(has_better_exchange(problem, solution));
  }
}

TEST_CASE("A plan and its bound do not depend on the threads") {
  Generator generator(6);
  const arma::mat points = uniform(generator, 400, 2);
  const arma::vec loads = uniform_vector(generator, 400, 0, 2);
  for (const Problem& problem :
       {with_terms(points, 60, {.sites = points, .loads = loads, .capacity = 7.5}),
        with_terms(points, 400, {.loads = loads, .min_load = 9, .opening_cost = 1, .least_k = 1}),
        with_terms(points, 400, {.max_distance = 0.3, .least_k = 1})}) {
    const Solution alone = solve(problem, {.threads = 1, .effort = less_if_sanitized(0.05)});
    const Solution together = solve(problem, {.threads = 3, .effort = less_if_sanitized(0.05)});
    CHECK(alone.cost == together.cost);
    CHECK(arma::all(alone.labels == together.labels));
    CHECK(bound_solution(problem, alone, {.threads = 1, .effort = less_if_sanitized(0.2)}).lower_bound ==
          bound_solution(problem, alone, {.threads = 3, .effort = less_if_sanitized(0.2)}).lower_bound);
  }
}

TEST_CASE("An interrupted search still keeps the limits") {
  Generator generator(7);
  const Problem problem = with_terms(uniform(generator, 500, 2), 10, {.capacity = 55});
  const std::atomic<bool> interrupt = true;
  const Solution solution = solve(problem, {.interrupt = &interrupt});
  CHECK(solution.stop_reason == StopReason::interrupted);
  CHECK(audit(problem, solution).breach.empty());
}

TEST_CASE("The bound uses the capacities, and its certificate fails without them") {
  Generator generator(8);
  // The large town needs three of the four centers, so two small ones far apart share the last.
  const arma::mat points = arma::join_cols(uniform(generator, 25, 2), uniform(generator, 4, 2) + 20,
                                           uniform(generator, 4, 2) - 20);
  for (const arma::mat& sites : {arma::mat{}, points}) {
    const Problem problem = with_terms(points, 4, {.sites = sites, .capacity = 9});
    const Proof proof = bound_solution(problem, solve(problem, {.effort = less_if_sanitized(1)}),
                                       {.effort = less_if_sanitized(1), .keep_certificate = true});
    const Certificate certificate = proof.certificate.value_or(Certificate{});
    CHECK(proof.lower_bound > 3 * solve(Problem{points, 4}).cost);
    CHECK(check_certificate(problem, certificate).holds);
    CHECK_FALSE(
        check_certificate(with_terms(points, 4, {.sites = sites, .capacity = 13}), certificate).holds);
    Certificate cut = certificate;
    cut.cases.pop_back();
    CHECK_FALSE(check_certificate(problem, cut).holds);
  }
}

TEST_CASE("With no prices at all, the sites that open must still hold the load") {
  const Problem problem =
      with_terms(arma::zeros(10, 2), 3,
                 {.sites = arma::zeros(3, 2), .facilities = {{7, 3}, {6, 4}, {20, 9}}, .least_k = 1});
  const std::vector<Certificate::Case> cases{{.prices = {std::vector<double>(10)}}};
  CHECK(check_certificate(problem, {.lower_bound = 6.99, .cases = cases}).holds);
  CHECK_FALSE(check_certificate(problem, {.lower_bound = 7.01, .cases = cases}).holds);
}

// The linear program gives each town its share of the centers and serves everybody at home, for a small part
// of the cost. With free centers the tree may give up at a few percent, wherever rounding leads it.
TEST_CASE("The bound sees that towns need whole centers") {
  Generator generator(5);
  const arma::mat points = arma::join_cols(uniform(generator, 13, 2), uniform(generator, 13, 2) + 40,
                                           uniform(generator, 13, 2) - 40);
  for (const arma::mat& sites : {arma::mat{}, points}) {
    const Problem problem = with_terms(points, 4, {.sites = sites, .capacity = 10});
    const Proof proof =
        prove_solution(problem, solve(problem, {.effort = 0.1}), {.gap = 0.15, .keep_certificate = true});
    CHECK(proof.end == ProofEnd::proven);
    CHECK(check_certificate(problem, proof.certificate.value_or(Certificate{1})).holds);
  }
}

TEST_CASE("A claim that more centers are needed than there are fails its check") {
  Generator generator(9);
  const arma::mat points = uniform(generator, 40, 2);
  for (const arma::mat& sites : {arma::mat{}, points}) {
    const Problem problem = with_terms(points, 40, {.sites = sites, .max_distance = 0.5, .least_k = 1});
    const Proof proof = bound_solution(problem, solve(problem), {.keep_certificate = true});
    Certificate certificate = proof.certificate.value_or(Certificate{});
    CHECK(check_certificate(problem, certificate).holds);
    Certificate::Count count = certificate.count.value_or(Certificate::Count{});
    CHECK(count.least > 2);
    count.least = count.most = proof.centers.n_rows + 1;
    count.apart.resize(count.least);
    certificate = {.count = count};
    CHECK_FALSE(check_certificate(problem, certificate).holds);
  }
}
