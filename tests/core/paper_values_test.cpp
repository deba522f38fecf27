// Values from the authors' own scripts, and from a general constrained solver.
#include "catch.hpp"
#include "original_data.hpp"
#include "paper_problems.hpp"
#include "weber/datasets/catalog.hpp"
#include "weber/weber.hpp"

using namespace weber;

namespace {

struct Published {
  std::vector<double> dca_stages;
  double dca_cost;
  double skipping_total;
  double best_feasible_cost;
};

void check_published(const Problem& problem, Options options, const Published& published) {
  const Solution dca = solve(problem, options);
  REQUIRE(dca.stages.size() == published.dca_stages.size());
  for (std::size_t s = 0; s < dca.stages.size(); ++s) {
    CHECK(dca.stages[s].iterations == Approx(published.dca_stages[s]).epsilon(0.01));
  }
  CHECK(std::abs(dca.cost - published.dca_cost) < 1e-6);
  CHECK(dca.stop_reason == StopReason::penalty_limit);

  options.method = Method::bdca_skip;
  CHECK(solve(problem, options).iterations() == Approx(published.skipping_total).epsilon(0.05));

  const Solution best = solve(problem);
  CHECK(best.cost < published.best_feasible_cost + 5e-7);  // The value is rounded to six decimals.
  CHECK(best.max_violation < 1e-9 * arma::range(problem.points()).max());
  CHECK(check_optimality(problem, best.centers).verdict == Verdict::local_optimum);
}

double best_of_starts(const Problem& problem, double side, double delta) {
  double best = arma::datum::inf;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    arma::arma_rng::set_seed(seed);
    const Options options{.method = Method::bdca,
                          .start = side * arma::randu(2, 2),
                          .dca = {.merit = Merit::released, .delta = delta}};
    best = std::min(best, solve(problem, options).cost);
  }
  return best;
}

}  // namespace

TEST_CASE("EIL76 gives the published stage counts and costs") {
  if (!original_or_skip("eil76.tsp")) return;
  check_published(eil76_problem(datasets::load_dataset("eil76").points), eil76_options(),
                  {{530, 1199, 980, 18}, 1489.173655977, 530 + 414 + 1076 + 4, 1489.172016});
}

TEST_CASE("the 988 US cities give the published stage counts and costs") {
  if (!original_or_skip("continental.dat")) return;
  check_published(us_problem(datasets::load_dataset("uscity988").points), us_options(),
                  {{445, 1346, 5473, 15}, 5767.919000511, 251 + 954 + 2814 + 15, 5767.945802});
}

TEST_CASE("triangle and square reach their optimal costs") {
  const arma::mat square{{0, 0}, {1, 0}, {0, 1}, {1, 1}};
  const std::vector<std::tuple<Problem, double, double, double>> cases{
      {Problem{square.head_rows(3), 2}, 0.5, 0.8, 1},
      {Problem{square, 2}, 1, 0.5, std::sqrt(2 + std::sqrt(3))},
      {Problem{square, 2, Gauge::l1()}, 1, 0.5, 2},
      {Problem{square, 2, Gauge::linf()}, 1, 0.5, 1.5}};
  for (const auto& [problem, side, delta, optimum] : cases) {
    CHECK(best_of_starts(problem, side, delta) == Approx(optimum).epsilon(1e-5));
    CHECK(solve(problem).cost == Approx(optimum).epsilon(1e-12));
  }
}
