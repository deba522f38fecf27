#include "local_search/penalties.hpp"

namespace weber::location {

Penalties::Penalties(const Instance& instance, const Solution& solution)
    : instance_(&instance), point_weights_(instance.max_distances.size(), 1) {
  const Center& first = solution.centers[0];
  double span = 1e-9;
  AlignedVector distances;
  instance.distances->from_points(first, distances);
  for (Index i = 0; i < instance.size(); ++i) span = std::max(span, distances[i]);
  double opening_cost = instance.free_center.value_or(Facility{}).opening_cost;
  double unit_cost = 0;
  for (const Center& center : solution.centers) unit_cost = std::max(unit_cost, center.terms.unit_cost);
  if (instance.has_sites()) instance.distances->separations(first.facility, distances);
  for (Index j = 0; instance.has_sites() && j < instance.facilities.size(); ++j) {
    span = std::max(span, distances[j]);
    opening_cost = std::max(opening_cost, instance.facilities[j].opening_cost);
    unit_cost = std::max(unit_cost, instance.facilities[j].unit_cost);
  }
  if (const auto& free = instance.free_center)
    unit_cost = std::max(unit_cost, free->unit_cost) + 2 * span * instance.inbound.rate;
  const double other_costs =
      unit_cost * sum_of(instance.loads) + sum_of(instance.unserved_costs) + instance.coverage.price;
  load_step_ = load_unit_ = least_ =
      4 * (span * std::max(sum_of(instance.weights), 1e-9) +
           opening_cost * static_cast<double>(solution.centers.size()) + other_costs);
  per_load_ = slope * static_cast<double>(instance.size()) / std::max(sum_of(instance.loads), 1e-200);
  // A free center can close a small gap by a small move. A site either reaches a point or does not.
  if (instance.limits_distances())
    per_length_ = (instance.has_sites() ? 0.2 : slope) /
                  std::max(std::ranges::max(instance.max_distances), 1e-9 * span);
}

}  // namespace weber::location
