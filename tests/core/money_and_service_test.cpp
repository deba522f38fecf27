// Prices, coverage, minimax and assigned points, alone and in mixes, against integer programs.
#include "plan_checks.hpp"

using namespace weber;

namespace {

enum Extra : std::uint8_t {
  rates,
  handling,
  suppliers,
  unserved,
  own_min_loads,
  assigned,
  min_coverage,
  coverage,
  minimax,
  extra_count
};
using Extras = std::set<Extra>;

bool have_a_meaning(const Extras& extras) {
  const auto has = [&](Extra extra) { return extras.contains(extra); };
  return !(has(coverage) && (has(unserved) || has(min_coverage) || has(minimax))) &&
         !(has(minimax) && has(unserved));
}

/// A problem of `random_plan_problem`, with more terms.
Problem random_problem(std::uint64_t seed, unsigned wanted, const Extras& extras, std::size_t points) {
  const auto has = [&](Extra extra) { return extras.contains(extra); };
  Problem problem =
      random_plan_problem(seed, wanted | (has(coverage) || has(min_coverage) ? with_reach : 0), points, 6);
  Generator generator(seed + 1);
  const auto between = [&](double low, double high) { return low + (high - low) * generator.uniform(); };
  const auto one_or_each = [&](double low, double high) {
    return uniform_vector(generator, generator.flip() ? 1 : points, low, high);
  };
  Terms terms = problem.terms();
  const double length =
      true_distance(problem, 0, problem.points().at(0, 0) + 1, problem.points().at(0, 1) + 1);
  const double load = arma::accu(problem.loads());
  const double per_load = length * arma::accu(problem.weights()) / std::max(load, 0.1);
  if (has(coverage) || has(minimax) || (has(unserved) && problem.wants_fewest())) {
    problem = problem.set_terms({.least_k = 1}).without_terms(std::min<std::size_t>(problem.k(), 3));
    terms.least_k.reset();
  }
  const auto own_terms = [&](Facility facility) {
    if (has(handling) && generator.chance(0.7)) facility.handling_cost = per_load * between(0, 1);
    if (has(own_min_loads) && generator.chance(0.6))
      facility.min_load = std::round(10 * load * between(0.1, 0.6)) / 10;
    return facility;
  };
  if (has(handling) || has(own_min_loads)) terms.facilities.resize(terms.sites.n_rows);
  for (Facility& facility : terms.facilities) facility = own_terms(facility);
  if (has(assigned) || !problem.has_sites()) problem.fix(0, uniform_vector(generator, 2, -1, 1));
  if (problem.fixed(0)) problem.set_facility(0, own_terms(problem.facility_of_center(0)));
  if (has(rates)) terms.rates = one_or_each(0.2, 3) * (generator.chance(0.1) ? 0 : 1);
  if (has(handling) && generator.flip()) terms.handling_cost = per_load * between(0, 1);
  if (has(suppliers)) {
    terms.suppliers = {
        uniform(generator, 1 + generator.below(3), 2, -3, 3), {}, per_load / length * between(0.1, 1.2)};
    if (generator.flip())
      terms.suppliers.shares = arma::normalise(uniform_vector(generator, terms.suppliers.size(), 0, 1), 1);
  }
  if (has(unserved)) terms.unserved_costs = one_or_each(0.5 * length, 3 * length);
  for (std::size_t i = 0; has(assigned) && i < points; ++i)
    terms.assigned.push_back(generator.chance(0.2) ? std::optional<std::size_t>{0} : std::nullopt);
  if (has(min_coverage) || has(coverage)) terms.max_distance = length * between(0.4, 1.2);
  if (has(min_coverage)) terms.min_coverage = std::round(20 * between(0.4, 0.95)) / 20;
  terms.objective = has(coverage)  ? Terms::Objective::coverage
                    : has(minimax) ? Terms::Objective::minimax
                                   : Terms::Objective::cost;
  return problem.set_terms(terms);
}

/// Calls visit(wanted, extras) for each extra alone, with each older term, and with each other extra.
template <class Visit>
void for_each_pair(const Visit& visit) {
  for (unsigned first = 0; first < extra_count; ++first) {
    for (const unsigned older :
         std::array<unsigned, 5>{0, with_capacity, with_min_load, with_opening, with_reach})
      visit(older, Extras{static_cast<Extra>(first)});
    for (unsigned second = 0; second < first; ++second) {
      if (const Extras both{static_cast<Extra>(first), static_cast<Extra>(second)}; have_a_meaning(both))
        visit(0, both);
    }
  }
}

bool check_with_sites(std::uint64_t seed, unsigned wanted, const Extras& extras) {
  CAPTURE(seed, wanted, extras);
  const Problem problem = random_problem(seed, wanted | with_sites, extras, 10);
  return check_against(problem, integer_program(problem), !extras.contains(min_coverage));
}

void check_pairs(std::uint64_t seed, std::size_t rounds) {
  std::array<std::size_t, 2> by_feasibility{};
  for (std::size_t round = 0; round < rounds; ++round)
    for_each_pair([&](unsigned wanted, const Extras& extras) {
      ++by_feasibility[check_with_sites(++seed, wanted, extras) ? 1 : 0];
    });
  CHECK(by_feasibility[0] > 3 * rounds);
  CHECK(by_feasibility[1] > 40 * rounds);
}

/// Free centers can do whatever those on a grid can.
void check_with_free_centers(std::uint64_t seed, unsigned wanted, const Extras& extras) {
  CAPTURE(seed, wanted, extras);
  const Problem problem = random_problem(seed, wanted, extras, 6);
  Terms terms = problem.terms();
  terms.sites = problem.points();
  for (int place = 0; place < 16; ++place)
    terms.sites = arma::join_cols(terms.sites, arma::rowvec{place % 4 - 1.5, std::floor(place / 4.0) - 1.5});
  const std::optional<Optimum> on_grid = integer_program(Problem{problem}.set_terms(terms));
  if (!on_grid) return;
  const Solution solution = solve(problem, {.threads = 1});
  check_keeps_terms(problem, solution);
  const std::size_t k = solution.centers.n_rows;
  if (problem.wants_fewest()) CHECK(k <= on_grid->k);
  if (!problem.wants_fewest() || k == on_grid->k) CHECK(solution.cost <= on_grid->cost * (1 + 1e-6) + 1e-9);
  check_bound(problem, solution, {k, solution.cost});
}

}  // namespace

TEST_CASE("Each price and each goal meets an integer program, alone and with each other term") {
  check_pairs(0, fewer_if_sanitized(3));
}

TEST_CASE("Large mixes of terms meet an integer program") {
  for (std::uint64_t seed = 0; seed < fewer_if_sanitized(60); ++seed) {
    Generator generator(seed);
    Extras extras;
    for (unsigned extra = extra_count; extra-- > 0;) {
      if (generator.chance(0.4) && (extras.insert(static_cast<Extra>(extra)), !have_a_meaning(extras)))
        extras.erase(static_cast<Extra>(extra));
    }
    check_with_sites(seed, generator.below(32), extras);
  }
}

TEST_CASE("Free centers do as well as the best of a grid, and their bound holds", "[.slow]") {
  std::uint64_t seed = 0;
  for_each_pair(
      [&](unsigned wanted, const Extras& extras) { check_with_free_centers(++seed, wanted, extras); });
}

TEST_CASE("Many more prices and goals meet an integer program", "[.slow]") {
  check_pairs(1000, 10);
}
