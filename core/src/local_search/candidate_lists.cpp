#include "local_search/candidate_lists.hpp"

#include <array>
#include <cfloat>

#include "base/parallel.hpp"
#include "local_search/parameters.hpp"

namespace weber::location {
namespace {

/// Each point's distance to the last of its few nearest centers, or else the most that is allowed.
std::vector<double> listing_radii(const Instance& instance, Indices open, Indices all_points,
                                  Budget& budget) {
  std::array<double, tuning::listed_centers> none_yet{};
  none_yet.fill(HUGE_VAL);
  std::vector nearest(instance.size(), none_yet);
  AlignedVector buffer;
  for (const Index j : open) {
    const auto [points, distances] = instance.distances->pairs_of(j, all_points, buffer);
    for (std::size_t e = 0; e < points.size(); ++e) {
      auto& own = nearest[points[e]];
      if (distances[e] >= own.back() || !instance.allows(points[e], distances[e])) continue;
      double carried = distances[e];
      for (double& distance : own) std::tie(distance, carried) = std::minmax({distance, carried});
    }
    budget.charge(instance.distances->work(points.size(), 4));
  }
  std::vector<double> radii(instance.size());
  std::ranges::transform(nearest, radii.begin(), [](const auto& own) { return own.back(); });
  return radii;
}

}  // namespace

bool CandidateLists::suit(const Instance& instance, std::size_t count, const Budget& budget) {
  if (!instance.has_sites() || instance.limits_loads) return false;
  // The lists are no larger than a table.
  if (instance.distances->stored_pairs(0)) return true;
  const double pairs = static_cast<double>(instance.size()) * static_cast<double>(instance.facilities.size());
  return pairs <= tuning::most_measured_pairs &&
         instance.distances->work(instance.size(), 2 * instance.facilities.size()) <= budget.remaining() &&
         pairs * std::min(tuning::listed_centers / static_cast<double>(count), 1.0) <=
             tuning::most_listed_pairs;
}

CandidateLists::CandidateLists(const Instance& instance, Indices open, Budget& budget)
    : lists_(instance.facilities.size()) {
  const std::vector<Index> all_points = indices_below(instance.size());
  const std::vector<double> radii = listing_radii(instance, open, all_points, budget);
  std::vector<double> limits(instance.size());
  for (Index i = 0; i < instance.size(); ++i)
    limits[i] = std::min(radii[i], instance.limits_distances() ? instance.max_distances[i] : DBL_MAX);

  // The unit keeps all costs within the range of single precision.
  double unit =
      1e-300 + 1e-15 * std::ranges::max(instance.facilities, {}, &Facility::opening_cost).opening_cost;
  AlignedVector first;
  instance.distances->from_points(instance.center_at(open[0]), first);
  for (Index i = 0; i < instance.size(); ++i)
    unit = std::max(unit, instance.cost(i, std::min(first[i], limits[i])));
  constexpr double dearest = 1e25;
  const auto listed_cost = [&, scale = 1 / unit](Index i, double distance) {
    return static_cast<float>(std::min(instance.cost(i, distance) * scale, dearest));
  };

  std::vector<AlignedVector> buffers(budget.threads());
  std::vector<std::vector<Entry>> kept(budget.threads(), std::vector<Entry>(instance.size() + 1));
  parallel_batches(lists_.size(), 16, budget.threads(), [&](std::size_t j, std::size_t thread) {
    if (budget.is_out_of_time()) return;
    const auto [points, distances] = instance.distances->pairs_of(j, all_points, buffers[thread]);
    std::vector<Entry>& own = kept[thread];
    std::size_t count = 0;
    for (std::size_t e = 0; e < points.size(); ++e) {
      own[count].point = e;
      count += distances[e] <= limits[points[e]] ? 1 : 0;
    }
    lists_[j].resize(count);
    std::transform(own.begin(), own.begin() + static_cast<std::ptrdiff_t>(count), lists_[j].begin(),
                   [&, points = points, distances = distances](const Entry& at) {
                     return Entry{points[at.point], listed_cost(points[at.point], distances[at.point])};
                   });
    budget.charge(instance.distances->work(points.size(), 2) +
                  static_cast<double>(points.size() + 4 * count));
  });

  // To leave out a point that has no radius costs more than any solution that serves them all.
  std::vector<float> highest(instance.size());
  for (Index j = 0; j < lists_.size(); ++j) {
    opening_costs_.push_back(std::min(instance.facilities[j].opening_cost / unit, dearest));
    pairs_ += lists_[j].size();
    for (const auto [i, cost] : instance.limits_distances() || open.size() < tuning::listed_centers
                                    ? of(j)
                                    : std::span<const Entry>{})
      highest[i] = std::max(highest[i], cost);
  }
  const double penalty =
      2 * (std::accumulate(highest.begin(), highest.end(), 1e-6) + std::ranges::max(opening_costs_));
  for (Index i = 0; i < instance.size(); ++i)
    fallbacks_.push_back(radii[i] < HUGE_VAL ? listed_cost(i, radii[i]) : static_cast<float>(penalty));
}

}  // namespace weber::location
