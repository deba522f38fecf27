// Problems with terms against brute force and integer programs: the answer, the bound and its certificate.
#include "plan_checks.hpp"

using namespace weber;

namespace {

void check_each_mix(std::uint64_t first_seed, std::uint64_t seeds) {
  std::size_t solvable = 0;
  for (unsigned wanted = 1; wanted < 32; ++wanted) {
    for (std::uint64_t seed = 32 * first_seed + wanted; seed < 32 * (first_seed + seeds); seed += 32) {
      CAPTURE(wanted, seed);
      const Problem problem =
          random_plan_problem(seed * 3 + seed / 32, wanted, (wanted & with_sites) != 0 ? 9 : 6, 6);
      solvable += check_against(problem, brute_force_plan(problem)) ? 1 : 0;
    }
  }
  CHECK(solvable > 15 * seeds);
  CHECK(solvable < 30 * seeds);
}

void check_larger(std::uint64_t first_seed, std::uint64_t seeds) {
  for (unsigned wanted = with_sites; wanted < 32; wanted += 2) {
    for (std::uint64_t seed = first_seed; seed < first_seed + seeds; ++seed) {
      CAPTURE(wanted, seed);
      const Problem problem = random_plan_problem(33 * seed + wanted, wanted, 14, 7);
      check_against(problem, integer_program(problem));
    }
  }
}

}  // namespace

TEST_CASE("Each mix of terms meets brute force") {
  check_each_mix(0, fewer_if_sanitized(3));
}

TEST_CASE("Each mix of terms with sites meets an integer program") {
  check_larger(0, 1);
}

TEST_CASE("Sites that barely hold the load meet an integer program") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(12); ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    Terms terms{.sites = uniform(generator, 7, 2),
                .loads = arma::round(uniform_vector(generator, 12, 10, 30)),
                .least_k = 1};
    for (int site = 0; site < 7; ++site) {
      const auto capacity = static_cast<double>(30 + generator.below(60));
      terms.facilities.push_back({capacity, capacity * (1 + 0.2 * generator.uniform())});
    }
    const Problem problem = Problem{uniform(generator, 12, 2), 7}.set_terms(terms);
    const double optimum = integer_program(problem).value_or(Optimum{}).cost;
    const Solution solution = solve(problem, {.threads = 1, .effort = 0.01});
    CHECK(prove_solution(problem, solution, {.threads = 1}).cost == Approx(optimum).epsilon(1e-6));
    check_bound(problem, solution, {7, optimum});
  }
}

// A district has at most 24 centers. The maximum distance keeps the integer program small.
TEST_CASE("Problems of several districts meet an integer program") {
  for (std::uint64_t seed = 4 - fewer_if_sanitized(4); seed < 4; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    const bool has_capacity = seed % 2 == 1;
    const bool chooses_k = seed >= 2;
    Problem problem{uniform(generator, 150, 2, 0, 10), chooses_k ? 100U : 55U};
    problem.set_weights(arma::round(uniform_vector(generator, 150, 1, 4)));
    Terms terms{.sites = uniform(generator, 100, 2, 0, 10), .max_distance = 2.2};
    if (has_capacity) terms.capacity = 12;
    if (chooses_k) std::tie(terms.opening_cost, terms.least_k) = std::pair{0.8, 1U};
    const std::optional<Optimum> optimum = integer_program(problem.set_terms(terms));
    REQUIRE(optimum.value_or(Optimum{}).k > 48);
    check_against(problem, optimum);
  }
}

TEST_CASE("Many more mixes of terms meet brute force", "[.slow]") {
  check_each_mix(3, 30);
}

TEST_CASE("Many more mixes of terms meet an integer program", "[.slow]") {
  check_larger(1, 10);
}
