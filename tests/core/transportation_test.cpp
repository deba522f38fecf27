#include "local_search/transportation.hpp"

#include "catch.hpp"
#include "linear_program.hpp"
#include "matrix_instance.hpp"

using namespace weber;

// With equal loads and whole limits, the linear program has a whole optimum, so no point needs to be split.
TEST_CASE("The transportation problem meets a linear program, from any prices") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    constexpr std::size_t k = location::Choices::most;
    arma::mat distances;
    location::Instance instance = random_matrix_instance(generator, 30, k, distances);
    std::ranges::fill(instance.loads, 1);
    for (location::Facility& facility : instance.facilities) {
      facility.capacity = static_cast<double>(6 + generator.below(3));
      facility.min_load = static_cast<double>(generator.below(7));
    }
    LinearProgram program;
    std::vector<LinearProgram::Row> loads(k);
    std::vector<location::Choices> choices(instance.size());
    for (std::size_t i = 0; i < instance.size(); ++i) {
      LinearProgram::Row served;
      for (Index l = 0; l < k; ++l) {
        choices[i].centers[choices[i].count++] = l;
        choices[i].rates[l] = instance.weights[i] * distances(i, l);
        loads[l].push_back(served.emplace_back(program.add_choice(choices[i].rates[l], true), 1));
      }
      program.demand(served, 1, 1);
    }
    for (Index l = 0; l < k; ++l)
      program.demand(loads[l], instance.facilities[l].min_load, instance.facilities[l].capacity);

    location::Solution solution{instance.centers_at(indices_below(k))};
    std::vector<double> prices(k + 1);
    for (Index l = 0; l < k && seed % 2 == 1; ++l) prices[l] = 200 * generator.uniform() - 100;
    Budget budget(1e9, 1, Stopwatch(std::nullopt, nullptr));
    solution.labels = transport(instance, solution, choices, prices, budget);
    const location::Score score = score_of(instance, solution);
    CHECK(score.is_feasible());
    CHECK(score.cost == Approx(program.minimum().value_or(-1)));
  }
}
