// The search and the bound on costs that come from no geometry.
#include "catch.hpp"
#include "lagrangian/site_tree.hpp"
#include "linear_program.hpp"
#include "local_search/construction.hpp"
#include "local_search/location_allocation.hpp"
#include "local_search/search.hpp"
#include "matrix_instance.hpp"

using namespace weber;

namespace {

std::optional<double> matrix_optimum(const location::Instance& instance, const arma::mat& distances) {
  LinearProgram program;
  std::vector<LinearProgram::Row> served(instance.size());
  LinearProgram::Row opened;
  for (std::size_t j = 0; j < instance.facilities.size(); ++j) {
    const location::Facility& facility = instance.facilities[j];
    const int open = opened.emplace_back(program.add_choice(facility.opening_cost), 1).first;
    if (facility.is_fixed) program.demand({{open, 1}}, 1, 1);
    LinearProgram::Row load;
    for (std::size_t i = 0; i < instance.size(); ++i) {
      if (!instance.max_distances.empty() && distances(i, j) > instance.max_distances[i]) continue;
      const int serves =
          served[i].emplace_back(program.add_choice(instance.weights[i] * distances(i, j)), 1).first;
      load.emplace_back(serves, instance.loads[i]);
      program.demand({{open, 1}, {serves, -1}}, 0, 1);
    }
    program.demand(load, 0, std::min(facility.capacity, 1e4));
    load.emplace_back(open, -facility.min_load);
    program.demand(load, 0, 1e4);
  }
  for (const LinearProgram::Row& row : served) program.demand(row, 1, 1);
  program.demand(opened, static_cast<double>(instance.least), static_cast<double>(instance.most));
  return program.minimum();
}

}  // namespace

TEST_CASE("A plain matrix is solved and proven by the same search and bound") {
  std::size_t solved = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    arma::mat distances;
    location::Instance instance = random_matrix_instance(generator, 18, 9, distances);
    const bool has_opening_costs = (seed & 1U) != 0;
    instance.limits_loads = (seed & 2U) != 0;
    if ((seed & 4U) != 0) instance.max_distances.assign(instance.size(), 60);
    instance.facilities[0].is_fixed = (seed & 8U) != 0;
    if (!has_opening_costs) instance.least = instance.most = 4;
    for (location::Facility& facility : instance.facilities) {
      if (has_opening_costs) facility.opening_cost = static_cast<double>(generator.below(400));
      if (instance.limits_loads) facility.capacity = static_cast<double>(22 + generator.below(20));
      if (instance.limits_loads) facility.min_load = static_cast<double>(generator.below(20));
    }
    const std::optional<double> optimum = matrix_optimum(instance, distances);
    if (!optimum) continue;
    ++solved;

    const Stopwatch untimed(std::nullopt, nullptr);
    Budget budget(location::planned_work(instance), 1, untimed);
    location::Solution solution{instance.centers_at(indices_below(instance.fixed_count()))};
    open_online(instance, solution, generator);
    assign_greedily(instance, solution, budget);
    search(instance, solution, 0, generator, budget);
    REQUIRE(score_of(instance, solution).is_feasible());
    CHECK(score_of(instance, solution).cost == *optimum);

    // From a poor solution, the tree must find the optimum by itself. The costs are whole numbers.
    location::Solution poor{instance.centers_at(indices_below(4))};
    assign_greedily(instance, poor, budget);
    Budget ample(1e10, 1, untimed);
    const location::TreeOptions options{
        .objective = [](const location::Score& score) { return score.is_feasible() ? score.cost : 2e4; },
        .cutoff = [](double cost) { return cost - 0.9; }};
    const double bound = bound_with_sites(instance, instance, options, poor, ample).bound;
    CHECK(score_of(instance, poor).cost == *optimum);
    CHECK(bound >= *optimum - 0.9);
  }
  CHECK(solved >= 12);
}
