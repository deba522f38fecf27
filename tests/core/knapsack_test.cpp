#include "lagrangian/knapsack.hpp"

#include "catch.hpp"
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
