// The parts of the search and the bound for sites without limits on loads.
#include "catch.hpp"
#include "lagrangian/dual_method.hpp"
#include "linear_program.hpp"
#include "local_search/crossover.hpp"
#include "local_search/swap_search.hpp"
#include "matrix_instance.hpp"

using namespace weber;

namespace {

std::vector<Index> random_sites(Generator& generator, std::size_t sites, std::size_t count) {
  std::vector<Index> all = indices_below(sites);
  generator.shuffle(all);
  all.resize(count);
  return all;
}

/// As the lists have it.
double listed_total(const location::Instance& instance, const location::CandidateLists& lists, Indices open) {
  std::vector<double> costs(instance.size());
  for (Index i = 0; i < costs.size(); ++i) costs[i] = lists.fallback(i);
  double opening = 0;
  for (const Index j : open) {
    opening += lists.opening_cost(j);
    for (const auto [i, cost] : lists.of(j)) costs[i] = std::min<double>(costs[i], cost);
  }
  return opening + sum_of(costs);
}

}  // namespace

TEST_CASE("The interchange finds the best site to close, after any moves") {
  Generator generator(1);
  arma::mat distances;
  location::Instance instance = random_matrix_instance(generator, 40, 20, distances);
  for (location::Facility& facility : instance.facilities)
    facility.opening_cost = static_cast<double>(generator.below(300));
  std::tie(instance.least, instance.most) = std::pair{4, 8};
  Budget budget(1e12, 1, Stopwatch(std::nullopt, nullptr));
  const std::vector<Index> start = random_sites(generator, 20, 6);
  const location::CandidateLists lists(instance, start, budget);
  location::Interchange state(instance, lists, start);
  for (int step = 0; step < 300; ++step) {
    const Index site = generator.below(20);
    std::vector<Index> with = state.open();
    const double before = listed_total(instance, lists, with);
    REQUIRE(state.total() == Approx(before));
    if (!state.is_open(site)) with.push_back(site);
    double least = !state.is_open(site) && with.size() <= 8 ? listed_total(instance, lists, with) : HUGE_VAL;
    for (const Index closed : state.open()) {
      std::vector<Index> after = with;
      std::erase(after, closed);
      if (after.size() >= 4 && (!state.is_open(site) || closed == site))
        least = std::min(least, listed_total(instance, lists, after));
    }
    const location::Interchange::Move move = state.best_move(site);
    REQUIRE(before + move.change == Approx(least));
    state.apply(move);
  }
}

TEST_CASE("A crossover keeps the number of centers, and is no worse than its first parent") {
  Generator generator(2);
  const arma::mat points = uniform(generator, 200, 2);
  const location::Instance instance{.distances = matrix_distances(all_distances({points, 1}, points)),
                                    .weights = std::vector<double>(200, 1),
                                    .loads = std::vector<double>(200, 1),
                                    .facilities = std::vector<location::Facility>(200),
                                    .least = 40,
                                    .most = 40};
  Budget budget(1e12, 1, Stopwatch(std::nullopt, nullptr));
  int better_than_both = 0;
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<Index> sites = random_sites(generator, 200, 50);
    const location::CandidateLists lists(instance, sites, budget);
    const location::Interchange own(instance, lists, Indices{sites}.first(40));
    const location::Interchange other(instance, lists, Indices{sites}.last(40));
    sites = partition_crossover(instance, lists, own, other);
    const double total = listed_total(instance, lists, sites);
    CHECK((sites.size() == 40 && total <= own.total() * (1 + 1e-12)));
    better_than_both += total < 0.9999 * std::min(own.total(), other.total()) ? 1 : 0;
  }
  CHECK(better_than_both >= 10);
}

TEST_CASE("The primal-dual method reaches the optimum of the linear program") {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    arma::mat distances;
    location::Instance instance = random_matrix_instance(generator, 30, 20, distances);
    std::tie(instance.least, instance.most) = seed % 2 == 0 ? std::pair{4, 4} : std::pair{1, 20};
    location::Restrictions restrictions(instance);
    if (seed >= 2) restrictions.counts.push_back({indices_below(6), 3, false});
    LinearProgram program;
    std::vector<LinearProgram::Row> served(30);
    LinearProgram::Row opened;
    for (Index j = 0; j < 20; ++j) {
      instance.facilities[j].opening_cost = static_cast<double>(100 + generator.below(200));
      const int open =
          opened.emplace_back(program.add_choice(instance.facilities[j].opening_cost, true), 1).first;
      for (Index i = 0; i < 30; ++i) {
        const int serves =
            served[i].emplace_back(program.add_choice(instance.cost(i, {}, distances(i, j)), true), 1).first;
        program.demand({{open, 1}, {serves, -1}}, 0, 1);
      }
    }
    for (const LinearProgram::Row& row : served) program.demand(row, 1, 1);
    program.demand(opened, static_cast<double>(instance.least), static_cast<double>(instance.most));
    if (seed >= 2) program.demand({opened.begin(), opened.begin() + 6}, 3, 6);

    location::FirstPrices first = first_prices(instance, indices_below(4));
    first.prices.resize(30 + restrictions.counts.size());
    const auto method = make_dual_method(instance, restrictions, first.scales, {first.prices});
    Budget budget(1e12, 1, Stopwatch(std::nullopt, nullptr));
    double bound = 0;
    for (int round = 0; round < 20; ++round)
      bound = method->run_round(restrictions, 1e9, 1e9, 100, budget).value_or(0);
    CHECK(bound == Approx(program.minimum().value_or(0)).epsilon(1e-6));
  }
}
