// The checker must refuse every certificate that does not hold.
#include "brute_force.hpp"
#include "catch.hpp"

using namespace weber;

namespace {

/// Two centers for seven points on a circle: the prices alone leave a gap.
Problem heptagon() {
  const arma::vec angles = 2 * arma::datum::pi / 7 * arma::regspace(1, 7);
  return {arma::join_rows(arma::cos(angles), arma::sin(angles)), 2};
}

Certificate certificate_for(const Problem& problem) {
  return prove(problem, solve(problem).centers, {.keep_certificate = true})
      .certificate.value_or(Certificate{});
}

Certificate::Branch& first_leaf(Certificate::Branch& branch) {
  return branch.halves.empty() ? branch : first_leaf(branch.halves[0]);
}

}  // namespace

TEST_CASE("a certificate that has been tampered with is refused") {
  const Problem problem = heptagon();
  Certificate certificate = certificate_for(problem);
  REQUIRE(check_certificate(problem, certificate).holds);
  Certificate::Branch& root = certificate.parts.at(0).solutions;
  REQUIRE(root.halves.size() == 2);
  Certificate::Branch& leaf = first_leaf(root);
  const auto flaw = [&] { return check_certificate(problem, certificate).flaw; };

  certificate.lower_bound *= 1.00001;
  CHECK_THAT(flaw(), Says("less than"));
  certificate.lower_bound /= 1.00002;
  const Certificate::Branch true_leaf = leaf;
  const auto after = [&](const std::function<void()>& change) {
    change();
    std::string found = flaw();
    leaf = true_leaf;
    return found;
  };
  CHECK(after([] {}).empty());
  CHECK_THAT(after([&] { leaf.prices[2] += 1; }), Says("gains more than its ceiling"));
  CHECK_THAT(after([&] { leaf.prices[2] = 0; }), Says("less than"));
  CHECK_THAT(after([&] { leaf.prices[2] = NAN; }), Says("one price for each point"));
  CHECK_THAT(after([&] { leaf.prices.pop_back(); }), Says("one price for each point"));
  CHECK_THAT(after([&] { leaf.ceilings[1] *= 0.9; }), Says("more than its ceiling"));
  CHECK_THAT(after([&] { leaf.tolls[0] = -1; }), Says("none negative"));
  CHECK_THAT(after([&] { leaf = {}; }), Says("one price for each point"));

  CHECK_FALSE(check_certificate({0.999 * problem.points(), 2}, certificate).holds);
  CHECK_FALSE(check_certificate({problem.points(), 3}, certificate).holds);
  CHECK_FALSE(check_certificate({problem.points(), 2, Gauge::linf()}, certificate).holds);
  CHECK_FALSE(check_certificate(Problem{problem}.set_weights({1, 1, 1, 0.9, 1, 1, 1}), certificate).holds);

  certificate.parts.push_back(certificate.parts[0]);
  CHECK_THAT(flaw(), Says("the only one"));
  certificate.parts[0].axes = certificate.parts[1].axes = {0, 1};
  CHECK_THAT(flaw(), Says("used twice"));
  certificate.parts.pop_back();
  certificate.parts[0].solutions.halves.pop_back();
  CHECK_THAT(flaw(), Says("lacks one of its two branches"));
}

TEST_CASE("a toll that is paid outside a center's sets does not count against its ceiling") {
  Problem problem{{{0, 0}, {1, 0}}, 1};
  problem.constrain(0, Ball{{0, 0}, 1});
  const Certificate::Branch none{.prices = {0, 0}, .tolls = {0}, .ceilings = {0}};
  const Certificate::Branch paid{.prices = {0, 0}, .tolls = {1}, .ceilings = {0}};
  const auto holds = [&](double from) {
    return check_certificate(problem, {0, {{{}, {.halves = {none, paid}, .min = {from, 0}, .max = {6, 1}}}}})
        .holds;
  };
  CHECK(holds(5));
  CHECK_FALSE(holds(0.5));
}

TEST_CASE("whatever the prices, the checker confirms no ceiling below the gain at some allowed place") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(70); ++seed) {
    Generator generator(seed);
    const std::vector<Gauge> gauges = all_gauges(generator, 2);
    const Problem tiny = tiny_problem(generator, gauges[seed % gauges.size()], 6);
    Problem problem{tiny.points(), 1, tiny.gauge()};
    problem.set_weights(tiny.weights());
    for (const ConvexSet& set : tiny.sets(0)) problem.constrain(0, set);
    const arma::vec prices = uniform_vector(generator, 6, 0, 4);

    // The highest gain is the best, over all subsets, of their prices less their least cost.
    double peak = 0;
    for (unsigned subset = 1; subset < 64; ++subset) {
      double gain = -best_single_cost(problem, 0, subset);
      for (std::size_t i = 0; i < 6; ++i) gain += (subset >> i & 1) * prices[i];
      peak = std::max(peak, gain);
    }
    const auto confirms = [&](double ceiling) {
      const Certificate::Branch leaf{.prices = {prices.begin(), prices.end()}, .ceilings = {ceiling}};
      return check_certificate(problem, {0, {{{}, leaf}}}, 1).holds;
    };
    CAPTURE(seed, problem.gauge().name(), peak);
    CHECK(confirms(peak + 1e-6));
    if (peak > 1e-6) CHECK_FALSE(confirms(peak - 1e-6));
  }
}
