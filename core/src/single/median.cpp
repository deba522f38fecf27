#include "single/median.hpp"

#include <algorithm>
#include <cstdint>

namespace weber {

template <class Value>
double Median::nearest_median(const PointBlock& points, double current, const Value& value_of) {
  const std::size_t weight_offset = points.dimension() * PointBlock::tile;
  double total = 0;
  double below = 0;
  double above = 0;
  for (std::size_t i = 0; i < points.size(); i += PointBlock::tile) {
    const double* tile = points.at(i);
#pragma omp simd reduction(+ : total, below, above)
    for (std::size_t lane = 0; lane < PointBlock::tile; ++lane) {
      const double weight = tile[weight_offset + lane];
      const double value = value_of(tile + lane);
      total += weight;
      below += value < current ? weight : 0;
      above += value > current ? weight : 0;
    }
  }
  const double surplus = std::max(below, above) - total / 2;
  if (surplus <= 1e-14 * total) return current;

  // The median lies on the heavier side, past the first `surplus` of its weight.
  const double side = above > below ? 1 : -1;
  if (entries_.size() < points.size()) entries_.resize(points.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double* place = points.at(i);
    entries_[count] = {side * value_of(place), place[weight_offset]};
    count += static_cast<std::size_t>(entries_[count].value > side * current);
  }
  return side * select(count, surplus);
}

// Quickselect on weights, with a partition that has no branch to mispredict.
double Median::select(std::size_t count, double needed) {
  Entry* first = entries_.data();
  for (std::uint64_t draw = 1;; draw = draw * 6364136223846793005U + 1442695040888963407U) {
    const double pivot = first[(draw >> 32) * count >> 32].value;
    std::size_t lower = 0;
    double below = 0;
    double equal = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Entry entry = first[i];
      first[i] = first[lower];
      first[lower] = entry;
      const bool is_lower = entry.value < pivot;
      lower += static_cast<std::size_t>(is_lower);
      below += entry.weight * static_cast<double>(is_lower);
      equal += entry.weight * static_cast<double>(entry.value == pivot);
    }
    if (below >= needed && lower > 0) {
      count = lower;
      continue;
    }
    needed -= below + equal;
    if (needed <= 0) return pivot;
    first += lower;
    count = std::remove_if(first, first + (count - lower), [&](const Entry& e) { return e.value == pivot; }) -
            first;
    if (count == 0) return pivot;
  }
}

void Median::solve_l1(const PointBlock& points, Span x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    x[j] = nearest_median(points, x[j], [j](const double* place) { return place[j * PointBlock::tile]; });
  }
}

void Median::solve_planar_linf(const PointBlock& points, Span x) {
  constexpr std::size_t y = PointBlock::tile;
  const double sum =
      nearest_median(points, x[0] + x[1], [](const double* place) { return place[0] + place[y]; });
  const double gap =
      nearest_median(points, x[0] - x[1], [](const double* place) { return place[0] - place[y]; });
  if (sum == x[0] + x[1] && gap == x[0] - x[1]) return;
  x[0] = (sum + gap) / 2;
  x[1] = (sum - gap) / 2;
}

}  // namespace weber
