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

Instance Instance::subset(Indices points, Indices chosen) const {
  return {distances->subset(points, chosen),
          picked(weights, points),
          picked(loads, points),
          picked(max_distances, limits_distances() ? points : Indices{}),
          picked(facilities, chosen),
          free_center,
          least,
          most,
          limits_loads,
          wants_fewest,
          load_tolerance};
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

Score score_of(const Instance& instance, const Solution& solution) {
  Score score{.count = instance.wants_fewest ? solution.centers.size() : 0};
  const double largest_load = std::max(std::ranges::max(instance.loads), 1e-300);
  const std::vector<std::vector<Index>> members = solution.members();
  const std::vector<double> loads = solution.loads(instance);
  const std::unique_ptr<Cluster> cluster = instance.distances->make_cluster();
  for (std::size_t l = 0; l < members.size(); ++l) {
    cluster->select(members[l]);
    const ConstSpan distances = cluster->distances_to(solution.centers[l]);
    for (std::size_t member = 0; member < members[l].size(); ++member) {
      const Index i = members[l][member];
      score.cost += instance.cost(i, distances[member]);
      if (!instance.allows(i, distances[member]))
        score.violation += 1 - instance.max_distances[i] / distances[member];
    }
    score.cost += solution.centers[l].terms.opening_cost;
    score.violation += instance.violation(solution.centers[l].terms, loads[l]) / largest_load;
  }
  return score;
}

}  // namespace weber::location
