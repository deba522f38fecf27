// Proofs that add up over groups of points that lie far apart.
#include "brute_force.hpp"
#include "catch.hpp"

using namespace weber;

namespace {

/// Regular heptagons in a row. With two centers, the prices of each leave a gap.
arma::mat heptagons(std::size_t count, double spacing) {
  const arma::vec angles = 2 * arma::datum::pi / 7 * arma::regspace(1, 7);
  arma::mat points(0, 2);
  for (std::size_t copy = 0; copy < count; ++copy) {
    const double shift = spacing * static_cast<double>(copy);
    points = arma::join_cols(points, arma::join_rows(arma::cos(angles), arma::sin(angles) + shift));
  }
  return points;
}

Proof checked_proof(const Problem& problem, std::size_t threads = 1) {
  const arma::mat poor = problem.points().head_rows(problem.k());
  Proof proof = prove(problem, poor, {.threads = threads, .keep_certificate = true});
  CHECK(proof.end == ProofEnd::proven);
  const CertificateCheck check = check_certificate(problem, proof.certificate.value_or(Certificate{1}), 1);
  CHECK(check.flaw.empty());
  CHECK(check.proven <= proof.cost);
  return proof;
}

bool has_components(const Proof& proof) {
  return proof.certificate && !proof.certificate->parts.at(0).components.empty();
}

}  // namespace

TEST_CASE("far groups are proven one by one, and their sum meets brute force", "[.slow]") {
  std::vector<double> own{HUGE_VAL};
  for (std::size_t k = 1; k <= 7; ++k) own.push_back(brute_force_cost({heptagons(1, 0), k}));
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Generator generator(seed);
    const std::size_t count = 6 + generator.below(2);
    const arma::vec scales = uniform_vector(generator, count, 0.9, 1.1);
    Problem problem{heptagons(count, 20), 2 * count + seed};
    problem.set_weights(arma::repelem(scales, 7, 1));

    std::vector<double> least(problem.k() + 1);
    for (const double scale : scales) {
      std::vector<double> next(least.size(), HUGE_VAL);
      for (std::size_t total = 0; total < next.size(); ++total) {
        for (std::size_t k = 1; k <= std::min<std::size_t>(total, 7); ++k)
          next[total] = std::min(next[total], least[total - k] + scale * own[k]);
      }
      least = next;
    }
    CAPTURE(seed);
    const Proof proof = checked_proof(problem);
    CHECK(has_components(proof));
    CHECK(proof.lower_bound <= least.back() + 1e-8);
    CHECK(proof.lower_bound >= least.back() * (1 - 1.1e-6));
  }
}

TEST_CASE("components work on the globe, and alike on any number of threads", "[.slow]") {
  Problem problem = Problem::geographic(heptagons(6, 40), 12);
  problem.scale_distances(1 / km_per_mile);
  const Proof proof = checked_proof(problem);
  CHECK(has_components(proof));
  CHECK(checked_proof(problem, 3).lower_bound == proof.lower_bound);
  const double one = solve(Problem::geographic(heptagons(1, 0), 2)).cost / km_per_mile;
  CHECK(proof.lower_bound == Approx(6 * one).epsilon(2e-6));
}

TEST_CASE("components are refused unless they lie apart, and count each point once") {
  // One center for two points costs 10. Each point alone, without a center, pays its price.
  const Problem problem{{{0, 0}, {6, 8}}, 1};
  const auto check = [&](const Problem& of, double price, std::size_t second, double claim) {
    const Certificate::Branch leaf{.prices = {price}, .ceilings = {1.01 * price}};
    return check_certificate(of, {claim, {{.components = {{{0}, {leaf}}, {{second}, {leaf}}}}}}).flaw;
  };
  CHECK(check(problem, 4.9, 1, 4.89).empty());
  CHECK_THAT(check(problem, 4.9, 1, 4.91), Says("less than"));
  CHECK_THAT(check({problem.points(), 2}, 4.9, 1, 0.01), Says("less than"));
  CHECK_THAT(check(problem, 5.1, 1, 0), Says("two components"));
  CHECK_THAT(check(Problem{problem}.set_weights({1, 0.9}), 4.9, 1, 0), Says("two components"));
  CHECK_THAT(check({problem.points(), 1, Gauge::linf()}, 4.9, 1, 0), Says("two components"));
  CHECK_THAT(check(problem, 4.9, 0, 0), Says("listed twice"));
  CHECK_THAT(check(problem, 4.9, 2, 0), Says("unknown"));
  CHECK_THAT(check({problem.points(), 1, Gauge::polytope({{2, 0}, {0, 1}, {-1, -1}})}, 1, 1, 0),
             Says("lp norm"));
}
