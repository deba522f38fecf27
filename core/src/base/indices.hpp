#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace weber {

using Index = std::uint32_t;
using Indices = std::span<const Index>;

/// 0, 1, ..., count - 1
inline std::vector<Index> indices_below(std::size_t count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

template <class Value>
std::vector<Value> picked(const std::vector<Value>& values, Indices chosen) {
  std::vector<Value> result(chosen.size());
  std::ranges::transform(chosen, result.begin(), [&](Index i) { return values[i]; });
  return result;
}

/// For each label below `count`, the indices that have it.
inline std::vector<std::vector<Index>> grouped_by(Indices labels, std::size_t count) {
  std::vector<std::vector<Index>> groups(count);
  for (Index i = 0; i < labels.size(); ++i) groups[labels[i]].push_back(i);
  return groups;
}

/// The indices of the `count` lowest values, the lowest first, and on a tie the first.
inline std::vector<Index> lowest_few(std::span<const double> values, std::size_t count) {
  const auto is_lower = [&](Index a, Index b) { return values[a] < values[b]; };
  std::vector<Index> lowest;
  for (Index i = 0; i < values.size(); ++i) {
    if (lowest.size() == count && !is_lower(i, lowest.back())) continue;
    if (lowest.size() == count) lowest.pop_back();
    lowest.insert(std::ranges::upper_bound(lowest, i, is_lower), i);
  }
  return lowest;
}

}  // namespace weber
