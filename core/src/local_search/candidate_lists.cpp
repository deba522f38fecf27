#include "local_search/candidate_lists.hpp"

#include <array>
#include <cfloat>

#include "base/parallel.hpp"
#include "local_search/parameters.hpp"

namespace weber::location {
namespace {

/// One facility's points, each with a key that ranks its pairs: the distance where the nearest is the
/// cheapest, and otherwise the cost, or infinity for a pair that is not allowed.
Distances::Pairs keyed_pairs(const Instance& instance, Index j, Indices all_points, AlignedVector& buffer) {
  const auto [points, distances] = instance.pairs_of(j, all_points, buffer);
  if (instance.nearest_is_cheapest) return {points, distances};
  const Facility& terms = instance.facilities[j];
  buffer.resize(std::max(buffer.size(), points.size()));  // It may hold the distances, and is then as long.
  for (std::size_t e = 0; e < points.size(); ++e)
    buffer[e] = instance.allows(points[e], terms, distances[e])
                    ? instance.cost(points[e], terms, distances[e])
                    : HUGE_VAL;
  return {points, {buffer.data(), points.size()}};
}

double highest_key(const Instance& instance, Index i) {
  if (instance.nearest_is_cheapest && instance.limits_distances()) return instance.max_distances[i];
  return instance.has_dummy() && !instance.is_assigned(i) ? instance.unserved_costs[i] : DBL_MAX;
}

/// A cost for each unit of load that all facilities share is left out.
double cost_of_key(const Instance& instance, Index i, double key) {
  return instance.nearest_is_cheapest ? instance.cost(i, {}, key) : key;
}

/// Each point's keys at its few best centers. The last is infinite if fewer can serve it.
auto best_keys(const Instance& instance, Indices open, Indices all_points, Budget& budget) {
  std::array<double, tuning::listed_centers> none_yet{};
  none_yet.fill(HUGE_VAL);
  std::vector best(instance.size(), none_yet);
  AlignedVector buffer;
  for (const Index j : open) {
    const auto [points, keys] = keyed_pairs(instance, j, all_points, buffer);
    for (std::size_t e = 0; e < points.size(); ++e) {
      auto& own = best[points[e]];
      if (keys[e] >= own.back() || keys[e] > highest_key(instance, points[e])) continue;
      double carried = keys[e];
      for (double& key : own) std::tie(key, carried) = std::minmax({key, carried});
    }
    budget.charge(instance.distances->work(points.size(), 4));
  }
  return best;
}

}  // namespace

bool CandidateLists::suit(const Instance& instance, std::size_t count, const Budget& budget) {
  if (!instance.has_sites() || instance.limits_loads || instance.has_min_coverage()) return false;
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
  const auto best = best_keys(instance, open, all_points, budget);
  std::vector<double> radii(instance.size());
  std::vector<double> limits(instance.size());
  // The unit keeps all costs within the range of single precision.
  double unit =
      1e-300 + 1e-15 * std::ranges::max(instance.facilities, {}, &Facility::opening_cost).opening_cost;
  for (Index i = 0; i < instance.size(); ++i) {
    limits[i] = std::min(best[i].back(), highest_key(instance, i));
    radii[i] = instance.has_dummy() && limits[i] < DBL_MAX ? limits[i] : best[i].back();
    for (const double key : {best[i].front(), limits[i]})
      unit = std::max(unit, key < DBL_MAX ? cost_of_key(instance, i, key) : 0);
  }
  constexpr double dearest = 1e25;
  const auto listed_cost = [&, scale = 1 / unit](Index i, double key) {
    return static_cast<float>(std::min(cost_of_key(instance, i, key) * scale, dearest));
  };

  std::vector<AlignedVector> buffers(budget.threads());
  std::vector<std::vector<Entry>> kept(budget.threads(), std::vector<Entry>(instance.size() + 1));
  parallel_batches(lists_.size(), 16, budget.threads(), [&](std::size_t j, std::size_t thread) {
    if (budget.is_out_of_time()) return;
    const auto [points, keys] = keyed_pairs(instance, j, all_points, buffers[thread]);
    std::vector<Entry>& own = kept[thread];
    std::size_t count = 0;
    for (std::size_t e = 0; e < points.size(); ++e) {
      own[count].point = e;
      count += keys[e] <= limits[points[e]] ? 1 : 0;
    }
    lists_[j].resize(count);
    std::transform(own.begin(), own.begin() + static_cast<std::ptrdiff_t>(count), lists_[j].begin(),
                   [&, points = points, keys = keys](const Entry& at) {
                     return Entry{points[at.point], listed_cost(points[at.point], keys[at.point])};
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
