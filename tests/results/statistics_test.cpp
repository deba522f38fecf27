#include "weber/results/statistics.hpp"

#include <cmath>
#include <numeric>

#include "catch.hpp"
#include "sample.hpp"
#include "weber/results/study.hpp"
#include "weber/results/table.hpp"

using namespace weber::results;

TEST_CASE("The bootstrap interval of a mean is that of the normal law") {
  constexpr std::size_t size = 400;
  const Estimate estimate = bootstrap(size, [](std::span<const std::size_t> sample) {
    return std::accumulate(sample.begin(), sample.end(), 0.0) / size;
  });
  const double half_width = 1.96 * std::sqrt((size * size - 1) / 12.0 / size);
  CHECK(estimate.value == 199.5);
  CHECK(estimate.high - estimate.value == Approx(half_width).epsilon(0.1));
  CHECK(estimate.value - estimate.low == Approx(half_width).epsilon(0.1));
}

TEST_CASE("Ratios are resampled in pairs") {
  const Instance instance = sample_result().instances[0];
  const Estimate ratio =
      estimate_ratio(pair_with_dca(instance, instance.configurations[1], Measure::iterations));
  CHECK(ratio.low == 2);
  CHECK(ratio.high == 2);
}

TEST_CASE("A failed run leaves the means, and takes its partner out of the ratio") {
  Instance instance = sample_result().instances[0];
  Configuration& boosted = instance.configurations[1];
  boosted.runs[5] = {.stop_reason = "failed"};
  CHECK(mean(boosted, Measure::iterations) == 150);
  CHECK(pair_with_dca(instance, boosted, Measure::iterations).ratio_of_means() == 2);
  CHECK(summarize(boosted, best_run(instance)).reached == Approx(5.0 / 6));
}

TEST_CASE("An infeasible run does not set the best cost") {
  Instance instance = sample_result().instances[0];
  Run& cheat = instance.configurations[0].runs[3];
  cheat.cost = 9;
  CHECK(best_run(instance) == &cheat);
  cheat.max_violation = 1e-5;
  CHECK(best_run(instance)->cost == 10);
}

TEST_CASE("A performance profile counts only runs that end as low as their rivals") {
  Instance instance = sample_result().instances[0];
  instance.configurations[1].runs[0].cost = 11;
  const std::vector<Contender> methods = contenders({&instance});
  REQUIRE(methods.size() == 2);
  CHECK(performance_ratios(methods[0], Measure::iterations) == std::vector<double>{1, 2, 2, 2, 2, 2});
  CHECK(performance_ratios(methods[1], Measure::iterations) == std::vector<double>{1, 1, 1, 1, 1, HUGE_VAL});
  CHECK(final_gaps(methods[1]).back() == Approx(0.1));
}

TEST_CASE("The paper's conclusions follow the times") {
  Instance instance = sample_result().instances[0];
  std::vector<Configuration>& all = instance.configurations;
  all.push_back(sample_configuration({"bdca", "released"}, {150, 300, 450, 600, 750, 900}));
  all.push_back(sample_configuration({"bdca-skip", "released", {{"lambda_skip", 60}}},
                                     {200, 400, 600, 800, 1000, 1200}));
  instance.sweeps = {{"lambda_skip", {1, 3}}};
  const Conclusions found = test_conclusions({&instance}, "released");
  CHECK(found.slower_without_skipping.holds == 1);
  CHECK(found.skipping_repairs.holds == 1);
  CHECK(found.skip_hardly_matters.out_of == 1);
  CHECK(found.skip_hardly_matters.holds == 0);
  CHECK(found.any_skip_saves_time.holds == 0);
  CHECK(found.widest_spread == Approx(4));

  all[2].runs = all[3].runs = all[1].runs;
  const Conclusions faster = test_conclusions({&instance}, "released");
  CHECK(faster.slower_without_skipping.holds == 0);
  CHECK(faster.skipping_repairs.out_of == 0);
  CHECK(faster.skip_hardly_matters.holds == 1);
  CHECK(faster.any_skip_saves_time.holds == 1);

  instance.data.stand_in = true;
  CHECK(test_conclusions({&instance}, "released").slower_without_skipping.out_of == 0);
  instance.data.stand_in = false;

  // A slow value that only this merit was swept at does not count against it.
  all.push_back(
      sample_configuration({"bdca-skip", "released", {{"lambda_skip", 90}}}, {900, 900, 900, 900, 900, 900}));
  instance.sweeps = {{"lambda_skip", {1, 3, 4}}};
  all[4].runs[0].stop_reason = "iteration_limit";
  CHECK(test_conclusions({&instance}, "released").capped_cases == 2);  // The problem, and its sweep.
  all.push_back(sample_configuration({"bdca-skip", "printed", {{"lambda_skip", 60}}}, {1, 1, 1, 1, 1, 1}));
  instance.sweeps.push_back({"lambda_skip", {5}});
  CHECK(test_conclusions({&instance}, "released").widest_spread == 1);
  CHECK(test_conclusions_on_whole_sweeps({&instance}, "released").widest_spread > 5);
}

TEST_CASE("The summary has a row for each configuration, and keeps text as text") {
  Result result = sample_result();
  result.instances[0].data.name = "=1+1";
  result.instances[0].data.stand_in = true;
  const std::string csv = to_csv(summary_table(result));
  CHECK_THAT(csv, Says("dataset,gauge,method,merit,lambda_skip,starts,mean_iterations,iteration_ratio,time_"
                       "ratio,best_cost,"));
  CHECK_THAT(csv, Says("\n'=1+1 (stand-in),l2,dca,,,6,350,1,1,10,"));
  CHECK_THAT(csv, Says("\n'=1+1 (stand-in),l2,bdca-skip,released,30,6,175,2,2,10,"));
}
