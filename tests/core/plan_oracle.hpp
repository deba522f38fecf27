// Small problems with terms, and their optima by means that share no code with the solver.
#pragma once

#include <optional>

#include "brute_force.hpp"

enum Term : std::uint8_t {
  with_sites = 1,
  with_capacity = 2,
  with_min_load = 4,
  with_opening = 8,
  with_reach = 16
};

inline double true_distance(const weber::Problem& problem, const arma::rowvec& from, double x, double y) {
  if (problem.is_geographic()) return haversine_km(x, y, from) * problem.radius() / weber::earth_radius_km;
  return problem.gauge().function().value(std::array{x - from[0], y - from[1]});
}

inline double true_distance(const weber::Problem& problem, std::size_t i, double x, double y) {
  return true_distance(problem, problem.points().row(i), x, y);
}

/// The terms are about as tight as they can be, so that a good part of these problems have no solution.
inline weber::Problem random_plan_problem(std::uint64_t seed, unsigned wanted, std::size_t m,
                                          std::size_t sites) {
  weber::Generator generator(seed);
  const auto between = [&](double low, double high) { return low + (high - low) * generator.uniform(); };
  const std::vector<weber::Gauge> gauges = all_gauges(generator, 2);
  const bool on_grid = (wanted & with_sites) != 0 && generator.chance(0.25);
  const auto places = [&](std::size_t count) -> arma::mat {
    const arma::mat rows = uniform(generator, count, 2, -2, 2);
    return on_grid ? arma::round(rows) : rows;
  };
  const std::size_t k = 2 + generator.below(std::min<std::size_t>(m / 2, sites) - 1);
  const bool chooses_k = (wanted & (with_opening | with_reach)) != 0 && generator.chance(0.6);
  const std::size_t most = chooses_k && generator.chance(0.5) ? m : k;
  weber::Problem problem = generator.chance(0.2)
                               ? weber::Problem::geographic(places(m), most).scale_distances(0.01)
                               : weber::Problem{places(m), most, generator.pick(gauges)};
  if (generator.chance(0.6))
    problem.set_weights(arma::round(uniform_vector(generator, m, 0.3, 5)) + arma::eye(m, 1));

  weber::Terms terms;
  if (generator.chance(0.5)) terms.loads = arma::round(uniform_vector(generator, m, 0, 9)) / 10;
  const double share =
      arma::accu(terms.loads.empty() ? problem.weights() : terms.loads) / static_cast<double>(k);
  const double length =
      true_distance(problem, 0, problem.points().at(0, 0) + 1, problem.points().at(0, 1) + 1);
  const auto facility = [&] {
    weber::Facility own;
    if ((wanted & with_capacity) != 0 && generator.chance(0.5)) own.capacity = share * between(0.6, 1.8);
    if ((wanted & with_opening) != 0 && generator.chance(0.7)) own.opening_cost = length * between(0, 6);
    return own;
  };
  if ((wanted & with_sites) != 0) terms.sites = places(sites);
  for (std::size_t site = 0; seed % 2 == 0 && site < terms.sites.n_rows; ++site)
    terms.facilities.push_back(facility());
  if ((wanted & with_capacity) != 0) terms.capacity = std::round(10 * share * between(0.95, 1.5)) / 10;
  if ((wanted & with_min_load) != 0) terms.min_load = std::round(10 * share * between(0.5, 1.03)) / 10;
  if ((wanted & with_opening) != 0) terms.opening_cost = length * between(0.2, 5);
  if ((wanted & with_reach) != 0) terms.max_distance = length * between(0.6, 2);
  if (chooses_k) terms.least_k = 1 + generator.below(2);
  if (generator.chance(0.3)) problem.fix(0, places(1).t()).set_facility(0, facility());
  return problem.set_terms(terms);
}

struct Optimum {
  std::size_t k;
  double cost;
  double money = cost;  ///< Where `cost` is another objective: the least that its optima cost.
};

/// From the least cost for each number of centers.
inline std::optional<Optimum> best_count(const weber::Problem& problem, const std::vector<double>& costs) {
  std::optional<Optimum> best;
  for (std::size_t k = problem.least_k(); k < costs.size(); ++k) {
    if (costs[k] < HUGE_VAL && (!best || (costs[k] < best->cost && !problem.wants_fewest())))
      best = {k, costs[k]};
  }
  return best;
}

/// What each subset of the points costs at one center: at `place`, or else at the best one.
inline std::vector<double> subset_costs(const weber::Problem& problem, const std::optional<arma::vec>& place,
                                        const weber::Facility& facility) {
  const double reach = problem.terms().max_distance.value_or(HUGE_VAL);
  std::vector<double> costs(1U << problem.size(), HUGE_VAL);
  for (unsigned subset = 0; subset < costs.size(); ++subset) {
    double load = 0;
    for (std::size_t i = 0; i < problem.size(); ++i) load += (subset >> i & 1U) * problem.loads()[i];
    if (load > facility.capacity.value_or(HUGE_VAL) + 1e-9 || load < problem.terms().min_load - 1e-9)
      continue;
    const auto least = [&](double per_cost, double per_excess) {
      const auto value_at = [&](double x, double y) {
        double total = 0;
        double farthest = 0;
        for (std::size_t i = 0; i < problem.size(); ++i) {
          const double distance = (subset >> i & 1U) != 0 ? true_distance(problem, i, x, y) : 0;
          total += problem.weights()[i] * distance;
          farthest = std::max(farthest, distance);
        }
        return per_cost * total + per_excess * std::max(farthest - reach, 0.0);
      };
      if (place) return value_at((*place)[0], (*place)[1]);
      return golden_minimum(
          -8, 8, [&](double x) { return golden_minimum(-8, 8, [&](double y) { return value_at(x, y); }); });
    };
    if (reach == HUGE_VAL || least(0, 1) < 1e-12)
      costs[subset] = least(1, 1e3) + facility.opening_cost.value_or(0);
  }
  return costs;
}

/// Over all assignments.
inline std::optional<Optimum> brute_force_plan(const weber::Problem& problem) {
  const unsigned subsets = 1U << problem.size();
  std::vector best(problem.k() + 1, std::vector<double>(subsets, HUGE_VAL));  // By count and points served.
  best[0][0] = 0;
  const auto add = [&](const std::vector<double>& costs, bool needed) {
    for (std::size_t count = problem.k(); count > 0; --count) {
      for (unsigned subset = 0; subset < subsets; ++subset) {
        double& own = best[count][subset];
        own = std::min(needed ? HUGE_VAL : own, best[count - 1][subset] + costs[0]);
        for (unsigned part = subset; part > 0; part = (part - 1) & subset)
          own = std::min(own, best[count - 1][subset ^ part] + costs[part]);
      }
    }
    if (needed) best[0][0] = HUGE_VAL;
  };
  if (problem.fixed(0)) add(subset_costs(problem, problem.fixed(0), problem.facility_of_center(0)), true);
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site)
    add(subset_costs(problem, problem.terms().sites.row(site).t().eval(), problem.facility_of_site(site)),
        false);
  if (!problem.has_sites()) {
    const std::vector<double> costs = subset_costs(problem, {}, problem.facility_of_center(1));
    for (std::size_t l = 0; l < problem.k(); ++l) add(costs, false);
  }
  std::vector<double> costs(best.size());
  std::ranges::transform(best, costs.begin(), [](const auto& by_subset) { return by_subset.back(); });
  return best_count(problem, costs);
}
