#include "weber/results/ranking.hpp"

#include "catch.hpp"
#include "sample.hpp"
#include "weber/results/known_optima.hpp"
#include "weber/results/scores.hpp"

using namespace weber::results;

namespace {

/// With an optimum of 10, and one run of the methods a, b, ... at these costs.
Instance with_costs(const std::vector<double>& costs) {
  Instance instance = sample_result().instances[0];
  instance.bound = {10, 10};
  instance.configurations.clear();
  for (const double cost : costs) {
    const std::string name(1, static_cast<char>('a' + instance.configurations.size()));
    Run& run = instance.configurations.emplace_back(sample_configuration({name}, {1000})).runs[0];
    run.cost = cost;
    if (std::isnan(cost)) run.stop_reason = "failed";
  }
  return instance;
}

}  // namespace

TEST_CASE("Holm's correction multiplies by the tests that are left, and never falls") {
  CHECK_THAT(holm_correction({0.04, 0.01, 0.6, 0.011}), Catch::Approx(std::vector{0.08, 0.04, 0.6, 0.04}));
  CHECK(holm_correction({0.7, 0.8}) == std::vector{1.0, 1.0});
}

TEST_CASE("Ties share a rank, a failure ranks last, and the pairs' tests are corrected") {
  Result result;
  for (int problem = 1; problem <= 7; ++problem)
    result.instances.push_back(with_costs({10.0 + problem, 10, 10 + 1e-6}));
  result.instances.push_back(with_costs({NAN, 11, 10}));
  const Ranking ranking = rank_methods(instances_of(result));
  REQUIRE(ranking.methods.size() == 3);
  CHECK(ranking.methods[0].label == "c");
  CHECK(ranking.methods[0].mean_rank == (7 * 1.5 + 1) / 8);
  CHECK(ranking.methods[1].mean_gap == Approx(0.1 / 8));
  CHECK(ranking.methods[1].reached == 7);
  CHECK(ranking.methods[2].mean_rank == 3);
  CHECK(std::isnan(ranking.methods[2].mean_gap));
  CHECK(ranking.pairs[0].p_value == 1);
  CHECK(ranking.pairs[1].wins == 8);
  CHECK(ranking.pairs[1].p_value == Approx(3 * 2 / 256.0));
}

TEST_CASE("A target is reached at the first cost within it, and never by a run outside its sets") {
  Instance instance = with_costs({10.02, 9});
  instance.configurations[0].runs[0].history = {{0.1, 12}, {0.4, 10.02}};
  instance.configurations[1].runs[0].max_violation = 1;
  const std::vector<Contender> both = contenders({&instance});
  const std::vector<double> times = times_to_targets(both[0]);
  CHECK(std::ranges::count(times, 0.1) == 4);   // 100%, 63%, 40% and 25%
  CHECK(std::ranges::count(times, 0.4) == 10);  // Down to 0.25%.
  CHECK(std::ranges::count(times, HUGE_VAL) == 12);
  CHECK(times_to_targets(both[1])[0] == HUGE_VAL);
  CHECK(Reference(instance).score(instance.configurations[0]).seconds == 0.4);
}

TEST_CASE("The table of optima agrees with a published record, and matches whole keys only") {
  const LowerBound known = known_optimum("p654", 5).value_or(LowerBound{});
  CHECK(known.is_tight());
  CHECK(known.best_cost == Approx(209068.7935).epsilon(1e-6));  // Brimberg et al. (2000)
  CHECK(!known_optimum("654", 5));
  CHECK(!known_optimum("u1060", 1));
}
