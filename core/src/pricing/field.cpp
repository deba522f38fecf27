#include "pricing/field.hpp"

#include "plan/obstacles.hpp"

namespace weber::pricing {
namespace {

constexpr double load_allowance = 1e-9;

}  // namespace

Field::Field(const Problem& problem, const bound::Ground& shared_ground, std::size_t most_centers)
    : ground(&shared_ground),
      points(ground->dimension()),
      loads(problem.loads().begin(), problem.loads().end()),
      min_load(problem.terms().min_load * (1 - load_allowance)),
      reach(problem.terms().max_distance.value_or(HUGE_VAL) * (1 + rounding_allowance)),
      limits_loads(problem.has_load_limits()),
      has_sites(problem.has_sites()),
      fixed(problem.fixed_count()),
      least(std::min(std::max(problem.least_k(), plan::centers_for_load(problem)), most_centers) - fixed),
      most(most_centers - fixed) {
  const double radius = ground->sphere ? problem.radius() : 1;
  reach /= radius;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    points.push(view(bound::place_of(problem, problem.points(), i)), 1);
    weights.push_back(problem.weights()[i] * radius);
  }
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l))
      stands.push_back(stand_at(bound::place_of(problem, position->t(), 0), problem.facility_of_center(l)));
  }
  for (std::size_t site = 0; site < problem.terms().sites.n_rows; ++site)
    stands.push_back(
        stand_at(bound::place_of(problem, problem.terms().sites, site), problem.facility_of_site(site)));
}

Stand Field::stand_at(Place position, const Facility& facility) const {
  return {std::move(position), facility.capacity.value_or(HUGE_VAL) * (1 + load_allowance),
          facility.opening_cost.value_or(0)};
}

void Field::costs_at(const Place& position, std::vector<double>& out) const {
  out.resize(points.padded_size());
  ground->metric->distances(points, view(position), out.data());
  // An angle that is taken from its chord loses half of its digits near the antipode.
  for (std::size_t i = 0; ground->sphere && i < size(); ++i)
    out[i] = std::max(out[i] - (out[i] < 3 ? 1e-13 : 2e-7), 0.0);
  for (std::size_t i = 0; i < size(); ++i) {
    const double distance = out[i] * (1 - rounding_allowance);
    out[i] = distance <= reach ? weights[i] * distance : HUGE_VAL;
  }
}

void Field::count_centers() {
  std::ranges::fill(weights, 0.0);
  for (std::size_t f = 0; f < stands.size(); ++f) stands[f].opening = f < fixed ? 0 : 1;
}

}  // namespace weber::pricing
