#include "search/seeding.hpp"

#include <algorithm>

#include "geometry/labelling.hpp"

namespace weber {
namespace {

/// What each point costs under the centers so far.
class Charges {
 public:
  explicit Charges(const PointBlock& points)
      : weights_(points.padded_size()), charges_(points.padded_size()), sums_(charges_.size() / group + 1) {
    for (std::size_t i = 0; i < points.size(); ++i) weights_[i] = charges_[i] = points.weight(i);
    total_groups();
  }

  /// The total, were a center with these distances added.
  [[nodiscard]] double total_with(const std::vector<double>& distances) const {
    double total = 0;
    const double cap = first_ ? std::numeric_limits<double>::max() : 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < charges_.size(); ++i)
      total += std::min(charges_[i] + cap, weights_[i] * distances[i]);
    return total;
  }

  void add(const std::vector<double>& distances) {
    const double cap = first_ ? std::numeric_limits<double>::max() : 0;
    for (std::size_t i = 0; i < charges_.size(); ++i)
      charges_[i] = std::min(charges_[i] + cap, weights_[i] * distances[i]);
    first_ = false;
    total_groups();
  }

  /// A point in proportion to its charge; before the first center, to its weight.
  std::size_t draw(Generator& generator) const {
    double left = generator.uniform() * total_;
    std::size_t i = 0;
    for (; i + group < charges_.size() && left >= sums_[i / group]; i += group) left -= sums_[i / group];
    for (; i + 1 < charges_.size() && left >= charges_[i]; ++i) left -= charges_[i];
    return weights_[i] > 0 ? i : 0;
  }

 private:
  static constexpr std::size_t group = 128;

  void total_groups() {
    total_ = 0;
    for (std::size_t first = 0; first < charges_.size(); first += group) {
      total_ += sums_[first / group] =
          sum(ConstSpan{charges_}.subspan(first, std::min(group, charges_.size() - first)));
    }
  }

  static double sum(ConstSpan values) {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < values.size(); ++i) total += values[i];  // NOLINT(modernize-loop-convert)
    return total;
  }

  std::vector<double> weights_;
  std::vector<double> charges_;
  std::vector<double> sums_;
  double total_ = 0;
  bool first_ = true;
};

}  // namespace

Rows seed_centers(const Instance& instance, Generator& generator, double& work) {
  const PointBlock& points = instance.points;
  std::vector<Index> order = indices_below(instance.k());
  for (std::size_t l = 0; l < order.size(); ++l)
    std::swap(order[l], order[l + generator.below(order.size() - l)]);
  std::ranges::stable_sort(order, {}, [&](Index l) {
    return instance.regions[l].is_fixed() ? 0 : instance.regions[l].is_free() ? 2 : 1;
  });

  Rows centers(instance.k(), points.dimension());
  Charges charges(points);
  std::vector<double> trial(points.dimension());
  std::vector<double> distances(points.padded_size());
  std::vector<double> best_distances(distances);
  for (const Index l : order) {
    const Region& region = instance.regions[l];
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t trials = region.is_fixed() ? 1 : 1 + generator.below(4); trials > 0; --trials) {
      points.read(charges.draw(generator), trial);
      region.restore(trial);
      instance.space.metric().distances(points, trial, distances.data());
      work += work_of_distances(instance.space, points.size(), 2) + static_cast<double>(points.size());
      if (const double total = charges.total_with(distances); total < least) {
        least = total;
        assign(centers[l], trial);
        distances.swap(best_distances);
      }
    }
    charges.add(best_distances);
  }
  return centers;
}

}  // namespace weber
