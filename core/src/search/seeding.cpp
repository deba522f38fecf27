#include "search/seeding.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "geometry/labelling.hpp"

namespace weber {
namespace {

/// Past this many centers, one pass over the points for each would cost more than the rest of the search.
constexpr std::size_t seeded_one_by_one = 256;

/// What each point costs under the centers so far.
class PointCosts {
 public:
  explicit PointCosts(const PointBlock& points)
      : weights_(points.size()), costs_(points.size()), sums_((points.size() + group - 1) / group) {
    for (std::size_t i = 0; i < points.size(); ++i) weights_[i] = costs_[i] = points.weight(i);
    total_groups();
  }

  /// The total, were a center with these distances added.
  [[nodiscard]] double total_with(const std::vector<double>& distances) const {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < costs_.size(); ++i) total += cost_with(i, distances[i]);
    return total;
  }

  void add(const std::vector<double>& distances) {
    for (std::size_t i = 0; i < costs_.size(); ++i) costs_[i] = cost_with(i, distances[i]);
    unserved_ = 0;
    total_groups();
  }

  /// A point in proportion to its cost; before the first center, to its weight.
  std::size_t draw(Generator& generator) const {
    double left = generator.uniform() * total_;
    std::size_t i = 0;
    for (; i + group < costs_.size() && left >= sums_[i / group]; i += group) left -= sums_[i / group];
    for (; i + 1 < costs_.size() && left >= costs_[i]; ++i) left -= costs_[i];
    return i;
  }

  /// Draws a point that later draws cannot repeat.
  std::size_t take(Generator& generator) {
    const std::size_t i = draw(generator);
    sums_[i / group] -= costs_[i];
    total_ -= std::exchange(costs_[i], 0);
    return i;
  }

 private:
  static constexpr std::size_t group = 256;

  [[nodiscard]] double cost_with(std::size_t i, double distance) const {
    return std::min(costs_[i] + unserved_, weights_[i] * distance);
  }

  void total_groups() {
    for (std::size_t g = 0; g < sums_.size(); ++g) {
      const auto first = costs_.begin() + static_cast<std::ptrdiff_t>(g * group);
      sums_[g] = std::reduce(first, g + 1 < sums_.size() ? first + group : costs_.end());
    }
    total_ = std::reduce(sums_.begin(), sums_.end());
  }

  std::vector<double> weights_;
  std::vector<double> costs_;
  std::vector<double> sums_;
  double total_ = 0;
  double unserved_ = std::numeric_limits<double>::max();
};

class Seeding {
 public:
  Seeding(const SearchInstance& instance, Generator& generator, Budget& budget)
      : instance_(instance),
        generator_(generator),
        budget_(budget),
        costs_(instance.points),
        centers_(instance.k(), instance.space.dimension()),
        trial_(centers_.dimension()),
        distances_(instance.points.padded_size()),
        best_distances_(distances_) {}

  Rows run() {
    std::vector<Index> order = indices_below(instance_.k());
    generator_.shuffle(order);
    std::ranges::stable_sort(order, {}, [&](Index l) {
      return std::pair{!instance_.regions[l].is_fixed(), instance_.regions[l].is_free()};
    });
    for (std::size_t done = 0; done < order.size();) {
      const std::size_t batch =
          done < seeded_one_by_one ? 1 : std::min(done / 32, (order.size() - done + 1) / 2);
      batch == 1 ? add_best_of_few(order[done]) : add_batch(Indices{order}.subspan(done, batch));
      done += batch;
    }
    return centers_;
  }

 private:
  void add_best_of_few(Index center) {
    const Region& region = instance_.regions[center];
    const std::size_t trials = region.is_fixed() || hurry_ ? 1 : 1 + generator_.below(4);
    double least = 0;
    for (std::size_t t = 0; t < trials; ++t) {
      instance_.points.read(costs_.draw(generator_), trial_);
      region.restore(trial_);
      instance_.space.metric().distances(instance_.points, trial_, distances_.data());
      if (const double total = trials > 1 ? costs_.total_with(distances_) : 0; t == 0 || total < least) {
        least = total;
        assign(centers_[center], trial_);
        distances_.swap(best_distances_);
      }
    }
    costs_.add(best_distances_);
    check_in(6 * trials);
  }

  void add_batch(Indices batch) {
    Rows added(batch.size(), centers_.dimension());
    for (std::size_t b = 0; b < batch.size(); ++b) {
      instance_.points.read(costs_.take(generator_), added[b]);
      instance_.regions[batch[b]].restore(added[b]);
      assign(centers_[batch[b]], added[b]);
    }
    costs_.add(
        nearest_distances(instance_.space, instance_.points, added, usable_threads(budget_.threads())).each);
    check_in(batch.size() + 30);
  }

  void check_in(std::size_t distances_per_point) {
    hurry_ = budget_.charge(instance_.space.work_of_distances(instance_.points.size(), distances_per_point))
                 .is_out_of_time();
  }

  const SearchInstance& instance_;
  Generator& generator_;
  Budget& budget_;
  PointCosts costs_;
  Rows centers_;
  std::vector<double> trial_;
  std::vector<double> distances_;
  std::vector<double> best_distances_;
  bool hurry_ = false;
};

}  // namespace

Rows seed_centers(const SearchInstance& instance, Generator& generator, Budget& budget) {
  return Seeding(instance, generator, budget).run();
}

std::vector<std::size_t> draw_by_cost(const SearchInstance& instance, Generator& generator) {
  std::vector<Index> order = indices_below(instance.k());
  std::ranges::stable_sort(order, {}, [&](Index l) { return !instance.regions[l].is_fixed(); });
  PointCosts costs(instance.points);
  std::vector<std::size_t> drawn(instance.k());
  std::vector<double> position(instance.space.dimension());
  std::vector<double> distances(instance.points.padded_size());
  for (const Index l : order) {
    drawn[l] = costs.draw(generator);
    instance.points.read(drawn[l], position);
    if (instance.regions[l].is_fixed()) instance.regions[l].restore(position);
    instance.space.metric().distances(instance.points, position, distances.data());
    costs.add(distances);
  }
  return drawn;
}

}  // namespace weber
