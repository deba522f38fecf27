#include "search/coreset.hpp"

#include "geometry/aggregation.hpp"
#include "geometry/labelling.hpp"
#include "search/seeding.hpp"

namespace weber {
namespace {

constexpr std::size_t sampled_points_per_cell = 24;

/// Keeps point i with probability min(1, expected(i)), and raises its weight to make up for the others.
template <class Expected>
PointBlock sample(const PointBlock& points, Generator& generator, const Expected& expected) {
  PointBlock kept(points.dimension());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double probability = std::min(expected(i), 1.0);
    if (!generator.chance(probability)) continue;
    kept.push(points, i);
    kept.set_weight(kept.size() - 1, points.weight(i) / probability);
  }
  return kept;
}

/// Half by weight, and half by cost under rough centers, so that a few remote points are not overlooked.
PointBlock importance_sample(const SearchInstance& instance, std::size_t size, Generator& generator,
                             Budget& budget) {
  const PointBlock& points = instance.points;
  const double per_weight = static_cast<double>(size) / points.total_weight();
  const double rough_share = std::min(1.0, 4000.0 / static_cast<double>(size));
  const PointBlock few =
      sample(points, generator, [&](std::size_t i) { return rough_share * per_weight * points.weight(i); });
  const std::vector<Region> anywhere(std::min<std::size_t>(instance.k(), 64));
  const Rows rough = seed_centers({instance.space, few, anywhere}, generator, budget);

  const NearestDistances nearest = nearest_distances(instance.space, points, rough, budget.threads());
  const double per_cost = nearest.cost > 0 ? static_cast<double>(size) / nearest.cost : 0;
  return sample(points, generator, [&](std::size_t i) {
    return points.weight(i) * (per_weight + per_cost * nearest.each[i]) / 2;
  });
}

}  // namespace

PointBlock coreset(const SearchInstance& instance, std::size_t size, Generator& generator, Budget& budget) {
  if (!centroids_can_stand_in(instance.space)) return importance_sample(instance, size, generator, budget);
  const std::size_t sampled = sampled_points_per_cell * size;
  if (instance.points.size() <= 2 * sampled)
    return aggregate(instance.space, instance.points, size).centroids;
  return aggregate(instance.space, importance_sample(instance, sampled, generator, budget), size).centroids;
}

}  // namespace weber
