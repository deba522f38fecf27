#include "checker/terms.hpp"

namespace weber::checker {
namespace {

/// What a unit of uncovered weight costs in the simpler problem, in maximum distances.
constexpr double price_of_uncovered = 1e4;

double least_handling_cost(const Problem& problem) {
  double least = problem.terms().handling_cost.value_or(0);
  for (std::size_t l = 0; l < problem.k(); ++l)
    least = std::min(least, problem.facility_of_center(l).handling_cost.value_or(0));
  for (const Facility& site : problem.terms().facilities)
    least = std::min(least, site.handling_cost.value_or(least));
  return least;
}

}  // namespace

Simplified simplified(const Problem& problem) {
  const Terms& given = problem.terms();
  const bool covers = given.objective == Terms::Objective::coverage;
  Terms terms{.loads = problem.loads(),
              .capacity = given.capacity,
              .max_distance = problem.reach(),
              .least_k = given.least_k};
  arma::vec weights = covers ? problem.weights() : problem.transport_weights();
  Simplified result;
  if (covers) {
    const double radius = given.max_distance.value_or(0);
    if (radius == 0) return result;
    terms.unserved_costs = {price_of_uncovered * radius};
    result = {
        {}, -arma::accu(weights) / price_of_uncovered * (1 + allowance), 1 / (price_of_uncovered * radius)};
  } else {
    terms.opening_cost = given.opening_cost.value_or(0);
    if (problem.may_leave_unserved()) terms.unserved_costs.zeros(problem.size());
  }
  const double handling = least_handling_cost(problem);
  const bool is_symmetric = problem.is_geographic() || exponent(problem);
  for (std::size_t i = 0; !covers && i < problem.size(); ++i) {
    const double load = problem.loads()[i];
    double unavoidable = load * handling;
    if (problem.has_suppliers() && is_symmetric) {
      // The way from a supplier through a center is no shorter than the straight one.
      const double shared = std::min(weights[i], load * given.suppliers.rate * (1 - 2e-9));
      unavoidable += shared * inbound_distance(problem, position(problem, problem.points().row(i).t()));
      weights[i] -= shared;
    }
    unavoidable = std::min(unavoidable, problem.unserved_cost(i));
    result.offset += unavoidable * (1 - 2e-9);
    if (problem.may_leave_unserved() && weights[i] > 0)
      terms.unserved_costs[i] = (problem.unserved_cost(i) - unavoidable) / weights[i];
  }
  if (weights.max() == 0) return result;
  terms.unserved_costs.clamp(0, Problem::max_magnitude / (2 + 2 * weights.max()));
  Problem& simple = result.problem.emplace(problem.without_terms(problem.k()));
  for (std::size_t l = 0; l < problem.k(); ++l) {
    const Facility own = problem.facility_of_center(l);
    if (problem.fixed(l)) simple.set_facility(l, {own.capacity, covers ? std::nullopt : own.opening_cost});
  }
  simple.set_weights(weights).set_terms(std::move(terms));
  return result;
}

}  // namespace weber::checker
