#include "lagrangian/knapsack.hpp"

#include "catch.hpp"
#include "checker/packing.hpp"
#include "lagrangian/selection.hpp"
#include "samples.hpp"

using namespace weber;

TEST_CASE("The knapsack meets brute force, with a least load and with losses") {
  std::size_t impossible = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    const std::size_t count = 1 + generator.below(8);
    const arma::vec gains = uniform_vector(generator, count, -3, 6);
    const arma::vec loads = arma::round(uniform_vector(generator, count, 0, 9));
    const auto most = static_cast<double>(generator.below(25));
    const double least = generator.flip() ? 0 : most - static_cast<double>(generator.below(4));
    double best = -HUGE_VAL;
    for (unsigned subset = 0; subset < 1U << count; ++subset) {
      arma::vec chosen(count);
      for (std::size_t i = 0; i < count; ++i) chosen[i] = subset >> i & 1U;
      const double load = arma::dot(chosen, loads);
      if (load >= least && load <= most) best = std::max(best, arma::dot(chosen, gains));
    }

    location::Knapsack knapsack;
    for (Index i = 0; i < count; ++i) knapsack.add(i, gains[i], loads[i]);
    const double gain = knapsack.solve(least, most);
    if (best == -HUGE_VAL) {
      CHECK(gain == best);
      ++impossible;
      continue;
    }
    CHECK(gain == Approx(best).margin(1e-12));
    arma::vec taken(count);
    for (const auto& [i, share] : knapsack.taken()) taken[i] = share;
    CHECK(arma::dot(taken, gains) == Approx(best).margin(1e-12));
    CHECK(arma::dot(taken, loads) >= least);
    CHECK(arma::dot(taken, loads) <= most);
  }
  CHECK(impossible > 10);
}

TEST_CASE("A knapsack of many items splits one, and gives its rate as the price of capacity") {
  location::Knapsack knapsack;
  for (Index i = 0; i < 300; ++i) knapsack.add(i, 1000 - i, 2);
  CHECK(knapsack.solve(0, 5) == 1000 + 999 + 998.0 / 2);
  CHECK(knapsack.taken().back().share == 0.5);
  CHECK(knapsack.capacity_price() == 998.0 / 2);
}

TEST_CASE(
    "Where gains follow the loads, the prover's and the checker's knapsacks meet a table over the loads") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    // Even loads cannot fill an odd capacity, so split items prune next to nothing.
    const std::size_t capacity = 101 + 2 * generator.below(50);
    std::vector<double> best(capacity + 1);
    location::Knapsack knapsack;
    std::vector<checker::Item> items;
    for (Index i = 0; i < 45; ++i) {
      const std::size_t load = 10 + 2 * generator.below(10);
      const double gain = static_cast<double>(load) + 0.1 * generator.uniform();
      knapsack.add(i, gain, static_cast<double>(load));
      items.push_back({gain, static_cast<double>(load)});
      for (std::size_t room = capacity; room >= load; --room)
        best[room] = std::max(best[room], best[room - load] + gain);
    }
    CHECK(knapsack.solve(0, static_cast<double>(capacity)) == Approx(best.back()).epsilon(1e-12));
    CHECK(checker::best_packing(items, 0, static_cast<double>(capacity)) ==
          Approx(best.back()).epsilon(1e-12));
  }
}

TEST_CASE("The sites that are selected hold the load and gain most, with any one of them forced too") {
  constexpr Index sites = 8;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    location::Instance instance{
        .distances = nullptr, .loads = {static_cast<double>(5 + generator.below(40))}, .most = sites};
    std::vector<double> gains;
    for (Index j = 0; j < sites; ++j) {
      instance.facilities.push_back({.capacity = static_cast<double>(1 + j + generator.below(5))});
      gains.push_back(10 * generator.uniform() - 8);
    }
    const auto most_gain = [&](unsigned mask, unsigned wanted) {
      double best = -HUGE_VAL;
      for (unsigned open = 0; open < 1U << sites; ++open) {
        double gain = 0;
        double held = 0;
        for (Index j = 0; j < sites; ++j) {
          gain += (open >> j & 1U) * gains[j];
          held += (open >> j & 1U) * instance.facilities[j].capacity;
        }
        if ((open & mask) == wanted && held >= instance.loads[0]) best = std::max(best, gain);
      }
      return best;
    };
    const auto is_near = [](double a, double b) { return a == b || std::abs(a - b) < 1e-7; };
    location::SiteSelection selection(instance, std::vector<location::Status>(sites), gains);
    CHECK(is_near(selection.choose([](Index) { return false; }), most_gain(0, 0)));
    for (Index j = 0; j < sites; ++j) {
      CHECK(is_near(selection.gain_if(j, true), most_gain(1U << j, 1U << j)));
      CHECK(is_near(selection.gain_if(j, false), most_gain(1U << j, 0)));
    }
  }
}
