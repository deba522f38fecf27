#include "weber/results/cost_comparison.hpp"

#include <random>

#include "catch.hpp"
#include "results/sample.hpp"

using namespace weber::results;

TEST_CASE("The signed-rank test gives the share of all sign patterns that are as extreme") {
  std::mt19937_64 engine(1);
  for (int round = 0; round < 50; ++round) {
    std::vector<double> differences(1 + engine() % 10);
    for (double& difference : differences) difference = static_cast<double>(engine() % 9) - 3;  // With ties.
    const SignedRanks found = signed_rank_test(differences);
    const auto excess = [&](std::size_t flips) {
      double sum = 0;
      for (std::size_t i = 0; i < differences.size(); ++i) {
        double rank = 0.5;
        for (const double other : differences)
          rank += other == 0                                    ? 0
                  : std::abs(other) < std::abs(differences[i])  ? 1
                  : std::abs(other) == std::abs(differences[i]) ? 0.5
                                                                : 0;
        sum += differences[i] == 0 ? 0 : (differences[i] > 0) == ((flips >> i & 1) == 0) ? rank : -rank;
      }
      return sum;
    };
    const std::size_t patterns = std::size_t{1} << differences.size();
    double extreme = 0;
    for (std::size_t flips = 0; flips < patterns; ++flips)
      extreme += std::abs(excess(flips)) >= std::abs(excess(0)) ? 1 : 0;
    CHECK(found.excess == excess(0));
    CHECK(found.p_value == Approx(extreme / static_cast<double>(patterns)));
  }
}

TEST_CASE("Its normal approximation takes over smoothly") {
  std::vector<double> differences;
  differences.reserve(201);
  for (int size = 1; size <= 200; ++size) differences.push_back(size % 7 < 3 ? -size : size);
  const double exact = signed_rank_test(differences).p_value;
  differences.push_back(1e-9);
  CHECK(exact < 0.2);
  CHECK(signed_rank_test(differences).p_value == Approx(exact).epsilon(0.05));
}

TEST_CASE("Costs are compared start by start, without ties and failures") {
  Instance instance = sample_result().instances[0];
  std::vector<Run>& runs = instance.configurations[1].runs;
  CHECK(!compare_costs(instance, instance.configurations[0]));
  for (Run& run : runs) run.cost = 11;
  CostComparison found = compare_costs(instance, instance.configurations[1]).value();
  CHECK(found.p_value == 2.0 / 64);
  CHECK(found.direction == 1);

  runs[0].cost = 10.005;
  runs[1].cost = 6.995;
  runs[2] = {.stop_reason = "failed"};
  found = compare_costs(instance, instance.configurations[1]).value();
  CHECK(std::tuple{found.pairs, found.lower, found.higher, found.direction} == std::tuple{5, 1, 3, 0});
  CHECK(found.mean_change == Approx(0).margin(1e-12));
}
