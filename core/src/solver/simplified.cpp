#include "solver/simplified.hpp"

#include "gauges/norm_of.hpp"
#include "solver/model.hpp"

namespace weber::location {
namespace {

/// Under coverage, an unserved point costs as much as at this many times the maximum distance.
constexpr double radii_of_unserved = 1e4;

/// How far a unit of load would come from the suppliers straight to each point.
std::vector<double> distances_from_suppliers(const Problem& problem) {
  const Model model(problem, CoordinateDistances::Use::bound);
  const Inbound way{model.length_unit, model.instance.inbound.shares};
  std::vector<double> all;
  AlignedVector distances;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    model.source->from_suppliers({{}, none, place_in(model.source->points(), i)}, distances);
    all.push_back(way.cost(distances));
  }
  return all;
}

/// What each point costs wherever the centers are. By the triangle inequality, its load's way through a
/// center is no shorter than the straight one. The weight that this uses up is taken from `weights`.
arma::vec unavoidable_costs(const Problem& problem, arma::vec& weights) {
  double handling = HUGE_VAL;
  for (std::size_t l = 0; l < problem.k(); ++l)
    handling = std::min(handling, problem.facility_of_center(l).handling_cost.value_or(0));
  arma::vec costs = handling * problem.loads();
  if (problem.has_suppliers() && (problem.is_geographic() || exponent_of(problem.gauge()))) {
    const arma::vec shared =
        arma::min(weights, problem.loads() * problem.terms().suppliers.rate * (1 - 2e-9));
    costs += shared % arma::vec(distances_from_suppliers(problem));
    weights -= shared;
  }
  for (std::size_t i = 0; i < costs.size(); ++i) costs[i] = std::min(costs[i], problem.unserved_cost(i));
  return costs;
}

}  // namespace

bool needs_simplifying(const Problem& problem) {
  return problem.has_prices() || !problem.serves_from_nearest() || problem.terms().min_coverage;
}

Simplified simplified(const Problem& problem, std::size_t most) {
  const Terms& given = problem.terms();
  const bool counts_money = given.objective == Terms::Objective::cost;
  const double radius = given.max_distance.value_or(0);
  Terms terms{.loads = problem.loads(),
              .capacity = given.capacity,
              .max_distance = problem.reach(),
              .least_k = given.least_k};
  arma::vec weights = counts_money ? problem.transport_weights() : problem.weights();
  Simplified result;
  if (counts_money) {
    const arma::vec unavoidable = unavoidable_costs(problem, weights);
    result.offset = arma::accu(unavoidable) * (1 - 4e-9);
    terms.opening_cost = given.opening_cost.value_or(0);
    terms.unserved_costs.zeros(problem.may_leave_unserved() ? problem.size() : 0);
    for (std::size_t i = 0; i < terms.unserved_costs.size(); ++i)
      terms.unserved_costs[i] = weights[i] > 0 ? (problem.unserved_cost(i) - unavoidable[i]) / weights[i] : 0;
  } else if (radius > 0) {
    terms.unserved_costs = {radii_of_unserved * radius};
    result = {{}, -arma::accu(weights) / radii_of_unserved * (1 + 1e-6), 1 / (radii_of_unserved * radius)};
  }
  if (weights.max() == 0 || (!counts_money && radius == 0)) return result;
  terms.unserved_costs.clamp(0, Problem::max_magnitude / (2 + 2 * weights.max()));
  Problem& simple = result.problem.emplace(problem.without_terms(most));
  for (std::size_t l = 0; l < most; ++l) {
    weber::Facility own = problem.facility_of_center(l);
    if (!counts_money) own.opening_cost.reset();
    if (problem.fixed(l)) simple.set_facility(l, {own.capacity, own.opening_cost});
  }
  simple.set_weights(std::move(weights)).set_terms(std::move(terms));
  return result;
}

double least_opening_cost(const Problem& problem) {
  double sum = 0;
  for (std::size_t l = 0; problem.terms().objective == Terms::Objective::cost && l < problem.least_k(); ++l)
    sum += problem.facility_of_center(l).opening_cost.value_or(0);
  return sum * (1 - rounding_allowance);
}

}  // namespace weber::location
