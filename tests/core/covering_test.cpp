// The fewest sites: dominance, the search, and the cuts with their certificates.
#include "local_search/covering.hpp"

#include "catch.hpp"
#include "linear_program.hpp"
#include "local_search/swap_search.hpp"
#include "matrix_instance.hpp"

using namespace weber;

namespace {

/// A site reaches a point at a distance of 20 or less.
double fewest_sites(const arma::mat& distances, std::size_t fixed) {
  LinearProgram program;
  for (Index j = 0; j < distances.n_cols; ++j) {
    const int open = program.add_choice(1);
    if (j < fixed) program.demand({{open, 1}}, 1, 1);
  }
  for (Index i = 0; i < distances.n_rows; ++i) {
    LinearProgram::Row row;
    for (const arma::uword j : arma::uvec{arma::find(distances.row(i) <= 20)}) row.emplace_back(j + 1, 1);
    program.demand(row, 1, 1000);
  }
  return program.minimum().value_or(0);
}

Problem cover_problem(const arma::mat& distances, std::size_t fixed = 0) {
  return Problem::from_table(DistanceTable(distances), distances.n_cols, fixed)
      .set_terms({.max_distance = 20, .least_k = 1});
}

Certificate::Count proven_count(const Problem& problem) {
  const Proof proof = prove_solution(problem, solve(problem, {.threads = 1, .effort = 0.01}),
                                     {.gap = 0.99, .threads = 1, .keep_certificate = true});
  return proof.certificate.value_or(Certificate{}).count.value_or(Certificate::Count{});
}

std::string flaw_of(const Problem& problem, const Certificate::Count& count) {
  return check_certificate(problem, {.count = count}, 1).flaw;
}

}  // namespace

TEST_CASE("The smallest cover is that of an integer program, with or without dominated sites") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(9); ++seed) {
    Generator generator(seed);
    arma::mat distances;
    location::Instance instance = random_matrix_instance(generator, 50, 40, distances);
    for (Index i = 0; i < 50; ++i) distances(i, i % 40) = 1;
    instance.distances = matrix_distances(distances);
    instance.max_distances.assign(50, 20);
    instance.facilities[0].is_fixed = true;
    Budget budget(4e6, 1, Stopwatch(std::nullopt, nullptr));
    location::SetCover pairs = location::SetCover::of(instance, budget).value_or(location::SetCover{});
    if (seed % 2 == 0) pairs.reduce(instance, budget);
    const std::vector<Index> cover = smallest_cover(instance, pairs, indices_below(1), 1, generator, budget);
    CHECK(static_cast<double>(cover.size()) == fewest_sites(distances, 1));
    CHECK((cover[0] == 0 && score_of(instance, solution_at(instance, cover, budget)).is_feasible()));
  }
}

TEST_CASE("The proven number of sites is that of an integer program, and one more is refused") {
  std::size_t dominated = 0;
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(24); ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    const arma::mat places = arma::round(uniform(generator, 90, 2, 0, 110));
    arma::mat distances = arma::round(uniform(generator, 90, 45, 1, 250));
    for (Index i = 0; i < 90; ++i) {
      for (Index j = 0; j < 45 && seed % 3 != 0; ++j)
        distances(i, j) = arma::norm(places.row(i) - places.row(j));
      if (distances.row(i).min() > 20) distances(i, i % 45) = 1;
    }
    const Problem problem = cover_problem(distances, seed % 2);
    Certificate::Count count = proven_count(problem);
    CHECK(static_cast<double>(count.least) == fewest_sites(distances, seed % 2));
    CHECK(flaw_of(problem, count).empty());
    dominated += count.dominated.size();
    count.most = ++count.least;
    CHECK_FALSE(flaw_of(problem, count).empty());
  }
  CHECK(dominated > 0);
}

// The linear program gives each ring 3.5 sites, and branching alone would take 2^20 cases.
TEST_CASE("Cuts prove that each of twenty rings of seven needs four sites") {
  arma::mat distances(140, 141, arma::fill::value(50));
  for (Index i = 0; i < 140; ++i) distances(i, i) = distances(i, i / 7 * 7 + (i + 1) % 7) = 1;
  distances(0, 140) = 1;
  const Problem problem = cover_problem(distances);
  Certificate::Count count = proven_count(problem);
  CHECK(count.least == 80);
  CHECK(count.cases.size() < 100);
  CHECK(flaw_of(problem, count).empty());
  REQUIRE(count.dominated.size() == 1);
  CHECK(count.dominated[0].index == 140);

  Problem with_capacity = problem;
  CHECK_THAT(flaw_of(with_capacity.set_terms({.capacity = 9, .max_distance = 20, .least_k = 1}), count),
             Says("loads are limited"));
  for (const Certificate::Count::Dominated step : {Certificate::Count::Dominated{true, 3, 4},
                                                   {false, 3, 4},
                                                   {true, 3, 3},
                                                   {true, 0, 140},
                                                   {false, 140, 0}}) {
    count.dominated.resize(1);
    count.dominated.push_back(step);
    CHECK_THAT(flaw_of(problem, count), Says("dominated by"));
  }
}
