#include "solver/model.hpp"

#include "local_search/construction.hpp"
#include "tables/table_distances.hpp"

namespace weber::location {

Model::Model(const Problem& problem, CoordinateDistances::Use use)
    : space(problem.table() == nullptr ? std::make_shared<Space>(problem) : nullptr),
      source(space ? std::make_shared<CoordinateDistances>(problem, *space, use) : nullptr),
      instance{.distances = source ? source : table_distances(*problem.table()),
               .loads = {problem.loads().begin(), problem.loads().end()},
               .least = problem.least_k(),
               .most = problem.k(),
               .limits_loads = problem.has_load_limits(),
               .wants_fewest = problem.wants_fewest()},
      problem_(problem) {
  const Terms& terms = problem.terms();
  const bool searches = use == CoordinateDistances::Use::search;
  length_unit = space && (searches || space->is_sphere()) ? space->unit() : 1;
  const double weight_unit = searches ? problem.weights().max() : 1 / length_unit;
  cost_unit = searches ? length_unit * weight_unit : 1;
  // A search takes half of the tolerance, and leaves the other half for sums in another order.
  const double load_slack = searches ? limit_tolerance / 2 : 1e-9;
  const double length_slack = searches ? limit_tolerance / 2 : rounding_allowance;
  const auto facility_of = [&](const weber::Facility& own, bool is_fixed) {
    constexpr double dearest =
        1e200;  // Beyond this, distances count for nothing, and penalties would overflow.
    const double opening_cost = own.opening_cost.value_or(0);
    return Facility{own.capacity.value_or(HUGE_VAL) * (1 + load_slack), terms.min_load * (1 - load_slack),
                    opening_cost > 0 ? std::min(opening_cost / cost_unit, dearest) : 0, is_fixed};
  };

  for (const double weight : problem.weights()) instance.weights.push_back(weight / weight_unit);
  std::optional<double> reach = terms.max_distance;
  if (const DistanceTable* table = problem.table();
      table != nullptr && (reach || table->pairs() < table->rows() * table->columns()))
    reach = std::min(reach.value_or(HUGE_VAL), reach_of(*table));
  if (reach) instance.max_distances.assign(problem.size(), *reach / length_unit * (1 + length_slack));
  for (Index l = 0; l < problem.k(); ++l) {
    if (problem.fixed(l))
      instance.facilities.push_back(facility_of(problem.facility_of_center(fixed_.emplace_back(l)), true));
  }
  for (std::size_t site = 0; site < terms.sites.n_rows; ++site)
    instance.facilities.push_back(facility_of(problem.facility_of_site(site), false));
  if (problem.has_sites()) instance.most = std::min(instance.most, instance.facilities.size());
  if (!problem.has_sites()) instance.free_center = facility_of({terms.capacity, terms.opening_cost}, false);
}

Solution Model::required_centers() const {
  Solution solution{instance.centers_at(indices_below(fixed_.size()))};
  for (Index l = 0; l < instance.least; ++l) {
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
  for (Index l = 0, fixed = 0; l < std::min(positions.size(), instance.most); ++l) {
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
    }
  }
  return solution;
}

Solution Model::from_user(const weber::Solution& solution) const {
  Solution result = instance.has_sites() ? Solution{} : solution_near(solution.centers);
  for (Index l = 0, fixed = 0; l < solution.sites.size(); ++l)
    result.centers.push_back(
        instance.center_at(problem_.fixed(l) ? fixed++ : fixed_.size() + solution.sites[l].value_or(0)));
  result.labels.assign(solution.labels.begin(), solution.labels.end());
  return result;
}

weber::Solution Model::to_user(const Solution& solution) const {
  const std::size_t k = solution.centers.size();
  weber::Solution result;
  result.centers.set_size(k, problem_.dimension());
  result.sites.resize(problem_.has_sites() ? k : 0);
  std::vector<Index> numbers;
  Index next = 0;
  for (const Center& center : solution.centers) {
    while (next < k && (problem_.fixed(next) || !problem_.sets(next).empty())) ++next;
    const Index l = numbers.emplace_back(center.terms.is_fixed   ? fixed_[center.facility]
                                         : center.region != none ? center.region
                                                                 : next++);
    if (!center.is_free() && !center.terms.is_fixed) result.sites[l] = center.facility - fixed_.size();
    if (problem_.dimension() == 0) continue;
    // Sites and fixed centers come back exactly as they were given.
    if (center.terms.is_fixed) {
      result.centers.row(l) = problem_.fixed(l)->t();
    } else if (center.is_free()) {
      Rows position(1, center.position.size());
      assign(position[0], view(center.position));
      result.centers.row(l) = space->to_user(position);
    } else {
      result.centers.row(l) = problem_.terms().sites.row(center.facility - fixed_.size());
    }
  }
  result.labels.set_size(solution.labels.size());
  std::ranges::copy(picked(numbers, solution.labels), result.labels.begin());
  return result;
}

}  // namespace weber::location
