#include "search/summary.hpp"

#include <algorithm>
#include <queue>

#include "base/sphere.hpp"
#include "geometry/labelling.hpp"
#include "search/seeding.hpp"

namespace weber {
namespace {

constexpr std::size_t max_cell_dimension = 4;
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
PointBlock importance_sample(const Instance& instance, std::size_t size, Generator& generator,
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

/// Splits the points into cells, always the cell with the greatest weighted spread, at its mean.
class Cells {
 public:
  explicit Cells(const PointBlock& points) : n_(points.dimension()), points_(points.size()) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      points.read(i, points_[i].position);
      points_[i].weight = points.weight(i);
    }
  }

  PointBlock centroids(std::size_t count, bool on_sphere) {
    std::priority_queue<Cell> cells;
    cells.push(measure(points_));
    while (cells.size() < count && cells.top().spread > 0) {
      Cell cell = cells.top();
      cells.pop();
      const std::size_t below = split(cell);
      if (below == 0 || below == cell.points.size()) {
        cell.spread = 0;
        cells.push(cell);
        continue;
      }
      cells.push(measure(cell.points.first(below)));
      cells.push(measure(cell.points.subspan(below)));
    }
    PointBlock result(n_);
    for (; !cells.empty(); cells.pop()) {
      Point mean = cells.top().mean;
      if (on_sphere) normalize(mean.position);
      result.push(mean.position, mean.weight);
    }
    return result;
  }

 private:
  struct Point {
    std::array<double, max_cell_dimension> position{};
    double weight = 0;
  };

  struct Cell {
    std::span<Point> points;
    Point mean;
    std::size_t widest_axis;
    double spread;

    bool operator<(const Cell& other) const { return spread < other.spread; }
  };

  static Cell measure(std::span<Point> points) {
    // Moments about the first point, which lies in the cell, do not cancel.
    Point mean;
    std::array<double, max_cell_dimension> variance{};
    for (const Point& point : points) {
      mean.weight += point.weight;
      for (std::size_t j = 0; j < max_cell_dimension; ++j) {
        const double offset = point.position[j] - points[0].position[j];
        mean.position[j] += point.weight * offset;
        variance[j] += point.weight * offset * offset;
      }
    }
    for (std::size_t j = 0; j < max_cell_dimension; ++j) {
      const double offset = mean.position[j] / mean.weight;
      variance[j] = std::max(variance[j] / mean.weight - offset * offset, 0.0);
      mean.position[j] = points[0].position[j] + offset;
    }
    const std::size_t axis = std::ranges::max_element(variance) - variance.begin();
    return {points, mean, axis, mean.weight * std::sqrt(variance[axis])};
  }

  /// Moves the points below the mean to the front, without a branch, and counts them.
  static std::size_t split(const Cell& cell) {
    std::size_t below = 0;
    for (Point& point : cell.points) {
      const bool is_below = point.position[cell.widest_axis] < cell.mean.position[cell.widest_axis];
      std::swap(point, cell.points[below]);
      below += static_cast<std::size_t>(is_below);
    }
    return below;
  }

  std::size_t n_;
  std::vector<Point> points_;
};

}  // namespace

bool summarises_by_cells(const Space& space) {
  return space.dimension() <= max_cell_dimension;
}

PointBlock summarise(const Instance& instance, std::size_t size, Generator& generator, Budget& budget) {
  if (!summarises_by_cells(instance.space)) return importance_sample(instance, size, generator, budget);
  const std::size_t sampled = sampled_points_per_cell * size;
  Cells cells = instance.points.size() > 2 * sampled
                    ? Cells(importance_sample(instance, sampled, generator, budget))
                    : Cells(instance.points);
  return cells.centroids(size, instance.space.is_sphere());
}

}  // namespace weber
