#include "solver/model.hpp"

#include "coordinates/center_mover.hpp"
#include "local_search/construction.hpp"
#include "tables/table_distances.hpp"

namespace weber::location {

namespace {

std::shared_ptr<const Distances> distances_of_table(const Problem& problem) {
  const DistanceTable& table = *problem.table();
  if (!problem.may_leave_unserved()) return table_distances(table);
  std::vector<Index> columns = indices_below(table.columns());
  columns.insert(columns.begin() + static_cast<std::ptrdiff_t>(problem.fixed_count()),
                 DistanceTable::no_column);
  return table_distances(table.select_columns(columns));
}

/// About the most that a solution without unserved points can cost, if none is farther than `radius`.
double highest_cost(const Instance& instance, double radius) {
  Facility dearest = instance.free_center.value_or(Facility{});
  for (const Facility& facility : instance.facilities) {
    dearest.opening_cost = std::max(dearest.opening_cost, facility.opening_cost);
    dearest.unit_cost = std::max(dearest.unit_cost, facility.unit_cost);
  }
  return radius * sum_of(instance.weights) +
         (dearest.unit_cost + instance.inbound.rate) * sum_of(instance.loads) +
         dearest.opening_cost * static_cast<double>(instance.most) + 1e-100;
}

}  // namespace

Model::Model(const Problem& problem, CoordinateDistances::Use use)
    : space(problem.table() == nullptr ? std::make_shared<Space>(problem) : nullptr),
      source(space ? std::make_shared<CoordinateDistances>(problem, *space, use) : nullptr),
      instance{.distances = source ? source : distances_of_table(problem),
               .loads = {problem.loads().begin(), problem.loads().end()},
               .limits_loads = problem.has_load_limits(),
               .wants_fewest = problem.wants_fewest(),
               .nearest_is_cheapest = problem.serves_from_nearest()},
      problem_(problem),
      searches_(use == CoordinateDistances::Use::search) {
  const arma::vec weights = problem.transport_weights();
  length_unit = space && (searches_ || space->is_sphere()) ? space->unit() : 1;
  const double weight_unit = !searches_ ? 1 / length_unit : weights.max() > 0 ? weights.max() : 1;
  cost_unit = searches_ ? length_unit * weight_unit : 1;
  for (const double weight : weights) instance.weights.push_back(weight / weight_unit);
  for (std::size_t i = 0; problem.may_leave_unserved() && i < problem.size(); ++i)
    instance.unserved_costs.push_back(cost_of(problem.unserved_cost(i)));
  set_facilities();
  set_limits_on_pairs();
  if (problem.terms().objective == Terms::Objective::coverage) put_coverage_first();
}

double Model::cost_of(double amount) const {
  constexpr double dearest =
      1e200;  // Beyond this, distances count for nothing, and penalties would overflow.
  return amount > 0 ? std::min(amount / cost_unit, dearest) * (searches_ ? 1 : 1 - rounding_allowance) : 0;
}

void Model::set_facilities() {
  const Terms& terms = problem_.terms();
  // A search takes half of the tolerance, and leaves the other half for sums in another order.
  const double slack = searches_ ? limit_tolerance / 2 : 1e-9;
  const auto facility_of = [&](const weber::Facility& own, Index number) {
    const double opening_cost = own.opening_cost.value_or(0);
    return Facility{own.capacity.value_or(HUGE_VAL) * (1 + slack),    own.min_load.value_or(0) * (1 - slack),
                    searches_ ? cost_of(opening_cost) : opening_cost, number != none,
                    cost_of(own.handling_cost.value_or(0)),           number};
  };
  std::vector<Facility>& facilities = instance.facilities;
  for (Index l = 0; l < problem_.k(); ++l) {
    if (problem_.fixed(l))
      facilities.push_back(facility_of(problem_.facility_of_center(l), fixed_.emplace_back(l)));
  }
  if (instance.has_dummy()) facilities.push_back({.is_fixed = true, .is_dummy = true});
  for (std::size_t site = 0; site < terms.sites.n_rows; ++site)
    facilities.push_back(facility_of(problem_.facility_of_site(site), none));
  if (problem_.has_free_centers()) instance.free_center = facility_of(problem_.common_facility(), none);
  instance.least = problem_.least_k() + dummies();
  instance.most = std::min(problem_.k() + dummies(), instance.free_center ? SIZE_MAX : facilities.size());
  if (!problem_.has_suppliers()) return;
  instance.inbound = {cost_of(terms.suppliers.rate * length_unit),
                      {terms.suppliers.shares.begin(), terms.suppliers.shares.end()}};
  for (Index j = 0; j < facilities.size(); ++j) facilities[j].unit_cost += inbound_cost(j);
}

double Model::inbound_cost(Index facility) const {
  AlignedVector distances;
  if (source) {
    source->from_suppliers(instance.center_at(facility), distances);
  } else if (instance.facilities[facility].is_dummy) {
    return 0;
  } else {
    const auto column =
        problem_.terms().suppliers.distances.col(facility - (facility > fixed_.size() ? dummies() : 0));
    distances.assign(column.begin(), column.end());
  }
  return instance.inbound.cost(distances);
}

void Model::set_limits_on_pairs() {
  const Terms& terms = problem_.terms();
  const auto length_of = [&](double distance) {
    return distance / length_unit * (1 + (searches_ ? limit_tolerance / 2 : rounding_allowance));
  };
  const std::optional<double> reach = problem_.reach();
  const DistanceTable* table = problem_.table();
  const double longest = table != nullptr ? reach_of(*table) : HUGE_VAL;
  if (reach || !terms.assigned.empty() ||
      (table != nullptr && table->pairs() < table->rows() * table->columns()))
    instance.max_distances.assign(problem_.size(), length_of(std::min(reach.value_or(HUGE_VAL), longest)));
  for (const auto& center : terms.assigned) instance.assigned.push_back(center.value_or(none));
  if (!terms.min_coverage) return;
  const arma::vec shares = problem_.weights() / arma::accu(problem_.weights());
  const double radius = length_of(std::min(terms.max_distance.value_or(HUGE_VAL), longest));
  instance.coverage = {{shares.begin(), shares.end()},
                       radius,
                       1 - *terms.min_coverage + (searches_ ? limit_tolerance / 2 : 1e-9)};
  if (searches_)
    instance.coverage.price =
        highest_cost(instance, std::clamp(radius, 1e-3, longest < HUGE_VAL ? longest : 1));
}

void Model::put_coverage_first() {
  const arma::vec& weights = problem_.weights();
  double factor = 1;
  if (searches_) {
    // All other costs together weigh less than any difference between whole weights. A power of 2 keeps sums
    // exact.
    const double weight_of_ties =
        arma::all(weights == arma::floor(weights)) ? 0.5 : 1e-3 * arma::mean(weights);
    const double radius = std::min(instance.max_distances[0], space ? 1e3 : HUGE_VAL);
    factor = std::exp2(std::ceil(std::log2(highest_cost(instance, radius) / weight_of_ties)));
  } else {
    std::ranges::fill(instance.weights, 0.0);
    for (Facility& facility : instance.facilities) facility.opening_cost = facility.unit_cost = 0;
  }
  for (std::size_t i = 0; i < weights.size(); ++i)
    instance.unserved_costs[i] = weights[i] * factor * (searches_ ? 1 : 1 - rounding_allowance);
  cost_unit = 1 / factor;
  instance.serves_most = true;
}

Solution Model::required_centers() const {
  Solution solution{instance.centers_at(indices_below(fixed_.size() + dummies()))};
  for (Index l = 0; l < problem_.least_k(); ++l) {
    if (!problem_.fixed(l) && !problem_.sets(l).empty())
      solution.centers.push_back({*instance.free_center, none, {}, l});
  }
  return solution;
}

Solution Model::solution_near(const arma::mat& centers) const {
  const Rows positions = space->to_working(centers);
  const double weight = sum_of(instance.weights) / static_cast<double>(positions.size());
  Solution solution;
  AlignedVector distances;
  for (Index l = 0, fixed = 0; l < std::min(positions.size(), instance.most - dummies()); ++l) {
    if (problem_.fixed(l)) {
      solution.centers.push_back(instance.center_at(fixed++));
    } else if (instance.has_sites()) {
      source->to_facilities(positions[l], distances);
      open_best_site(instance, distances, weight, solution);
    } else {
      Center& center = solution.centers.emplace_back(Center{*instance.free_center,
                                                            none,
                                                            {positions[l].begin(), positions[l].end()},
                                                            problem_.sets(l).empty() ? none : l});
      source->region_of(center).restore(view(center.position));
      update_unit_cost(*source, instance, center);
    }
  }
  if (instance.has_dummy()) solution.centers.push_back(instance.center_at(fixed_.size()));
  return solution;
}

Solution Model::from_user(const weber::Solution& solution) const {
  Solution result = problem_.has_sites() ? Solution{} : solution_near(solution.centers);
  for (Index l = 0, fixed = 0; l < solution.sites.size(); ++l)
    result.centers.push_back(instance.center_at(
        problem_.fixed(l) ? fixed++ : fixed_.size() + dummies() + solution.sites[l].value_or(0)));
  if (problem_.has_sites() && instance.has_dummy())
    result.centers.push_back(instance.center_at(fixed_.size()));
  for (const std::size_t l : solution.labels)
    result.labels.push_back(l == weber::Solution::unserved ? result.centers.size() - 1 : l);
  return result;
}

weber::Solution Model::to_user(const Solution& solution) const {
  const std::size_t k = solution.centers.size() - dummies();
  const std::size_t first_site = fixed_.size() + dummies();
  weber::Solution result;
  result.centers.set_size(k, problem_.dimension());
  result.sites.resize(problem_.has_sites() ? k : 0);
  std::vector<arma::uword> numbers;
  Index next = 0;
  for (const Center& center : solution.centers) {
    if (center.terms.is_dummy) {
      numbers.push_back(weber::Solution::unserved);
      continue;
    }
    while (next < k && (problem_.fixed(next) || !problem_.sets(next).empty())) ++next;
    const Index l = numbers.emplace_back(center.terms.is_fixed   ? fixed_[center.facility]
                                         : center.region != none ? center.region
                                                                 : next++);
    if (!center.is_free() && !center.terms.is_fixed) result.sites[l] = center.facility - first_site;
    if (problem_.dimension() == 0) continue;
    // Sites and fixed centers come back exactly as they were given.
    if (center.terms.is_fixed) {
      result.centers.row(l) = problem_.fixed(l)->t();
    } else if (center.is_free()) {
      Rows position(1, center.position.size());
      assign(position[0], view(center.position));
      result.centers.row(l) = space->to_user(position);
    } else {
      result.centers.row(l) = problem_.terms().sites.row(center.facility - first_site);
    }
  }
  result.labels.set_size(solution.labels.size());
  std::ranges::copy(picked(numbers, solution.labels), result.labels.begin());
  return result;
}

}  // namespace weber::location
