#include "location/instance.hpp"

namespace weber::location {

std::vector<Center> Instance::centers_at(Indices chosen) const {
  std::vector<Center> centers;
  for (const Index facility : chosen) centers.push_back(center_at(facility));
  return centers;
}

std::size_t Instance::fixed_count() const {
  return std::ranges::count(facilities, true, &Facility::is_fixed);
}

Distances::Pairs Instance::pairs_of(Index facility, Indices all_points, AlignedVector& buffer) const {
  if (!facilities[facility].is_dummy) return distances->pairs_of(facility, all_points, buffer);
  buffer.assign(size(), 0);
  return {all_points, buffer};
}

Instance Instance::subset(Indices points, Indices chosen) const {
  const auto part_of = [&](const auto& values) {
    return picked(values, values.empty() ? Indices{} : points);
  };
  return {distances->subset(points, chosen),
          part_of(weights),
          part_of(loads),
          part_of(max_distances),
          picked(facilities, chosen),
          free_center,
          least,
          most,
          limits_loads,
          wants_fewest,
          load_tolerance,
          part_of(unserved_costs),
          part_of(assigned),
          {part_of(coverage.shares), coverage.radius, coverage.most_uncovered, coverage.price},
          inbound,
          nearest_is_cheapest,
          serves_most,
          counts_sites};
}

std::vector<Index> Solution::facilities() const {
  std::vector<Index> open(centers.size());
  std::ranges::transform(centers, open.begin(), &Center::facility);
  return open;
}

std::vector<std::vector<Index>> Solution::members() const {
  return grouped_by(labels, centers.size());
}

std::vector<double> Solution::loads(const Instance& instance) const {
  std::vector<double> sums(centers.size());
  for (Index i = 0; i < labels.size(); ++i) sums[labels[i]] += instance.loads[i];
  return sums;
}

std::vector<double> distances_in(const Instance& instance, const Solution& solution) {
  std::vector<double> all(instance.size());
  const std::vector<std::vector<Index>> members = solution.members();
  const std::unique_ptr<Cluster> cluster = instance.distances->make_cluster();
  for (std::size_t l = 0; l < members.size(); ++l) {
    if (solution.centers[l].terms.is_dummy) continue;
    cluster->select(members[l]);
    const ConstSpan distances = cluster->distances_to(solution.centers[l]);
    for (std::size_t member = 0; member < members[l].size(); ++member)
      all[members[l][member]] = distances[member];
  }
  return all;
}

namespace {

double lack_of_coverage_at(const Instance& instance, const Solution& solution, ConstSpan distances) {
  if (!instance.has_min_coverage()) return 0;
  KahanSum uncovered;
  for (Index i = 0; i < instance.size(); ++i)
    uncovered.add(instance.uncovered(i, solution.centers[solution.labels[i]].terms, distances[i]));
  return uncovered.value - instance.coverage.most_uncovered;
}

}  // namespace

double lack_of_coverage(const Instance& instance, const Solution& solution) {
  if (!instance.has_min_coverage()) return 0;
  return lack_of_coverage_at(instance, solution, distances_in(instance, solution));
}

Score score_of(const Instance& instance, const Solution& solution) {
  const std::vector<double> distances = distances_in(instance, solution);
  const double lack = std::max(lack_of_coverage_at(instance, solution, distances), 0.0);
  Score score{.violation = lack * static_cast<double>(instance.size()),
              .count = instance.wants_fewest ? solution.centers.size() : 0};
  const double largest_load = std::max(std::ranges::max(instance.loads), 1e-300);
  const std::vector<std::vector<Index>> members = solution.members();
  const std::vector<double> loads = solution.loads(instance);
  for (std::size_t l = 0; l < members.size(); ++l) {
    const Facility& terms = solution.centers[l].terms;
    for (const Index i : members[l]) {
      (terms.is_dummy && instance.serves_most ? score.unserved : score.cost) +=
          instance.cost(i, terms, distances[i]);
      if (!instance.allows(i, terms, distances[i]))
        score.violation +=
            instance.reaches(i, distances[i]) ? 1 : 1 - instance.max_distances[i] / distances[i];
    }
    score.cost += terms.opening_cost;
    score.violation += instance.violation(terms, loads[l]) / largest_load;
  }
  return score;
}

}  // namespace weber::location
