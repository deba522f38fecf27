#include "base/districts.hpp"

#include <algorithm>

namespace weber {
namespace {

void bisect(std::span<Index> centers, const Separation& separation, std::size_t size, Generator& generator,
            std::vector<std::vector<Index>>& districts) {
  if (centers.size() <= size) return void(districts.emplace_back(centers.begin(), centers.end()));
  // A cut across the longest of a few random pairs keeps the districts round.
  std::pair<Index, Index> ends{centers[0], centers[0]};
  for (int tries = 0; tries < 3; ++tries) {
    const Index a = generator.pick(centers);
    const Index b = generator.pick(centers);
    if (separation(a, b) > separation(ends.first, ends.second)) ends = {a, b};
  }
  // In the plane, this difference of squares is the position along the line between the two.
  std::vector<std::pair<double, Index>> order;
  for (const Index l : centers)
    order.emplace_back(std::pow(separation(l, ends.second), 2) - std::pow(separation(l, ends.first), 2), l);
  std::ranges::sort(order);
  std::ranges::transform(order, centers.begin(), &std::pair<double, Index>::second);

  const std::size_t parts = (centers.size() + size - 1) / size;
  const std::size_t left_parts = std::clamp<std::size_t>(
      std::lround((0.25 + 0.5 * generator.uniform()) * static_cast<double>(parts)), 1, parts - 1);
  const std::size_t fewest = std::max(centers.size() - (parts - left_parts) * size, left_parts * size / 2);
  const std::size_t most = std::min(left_parts * size, centers.size() - (parts - left_parts) * size / 2);
  const std::size_t left = fewest + generator.below(most - fewest + 1);
  bisect(centers.first(left), separation, size, generator, districts);
  bisect(centers.subspan(left), separation, size, generator, districts);
}

}  // namespace

std::vector<std::vector<Index>> random_districts(std::size_t centers, const Separation& separation,
                                                 std::size_t size, bool in_pairs, Generator& generator) {
  std::vector<Index> all = indices_below(centers);
  if (centers <= size) return {all};
  std::vector<std::vector<Index>> districts;
  bisect(all, separation, in_pairs ? size / 2 : size, generator, districts);
  generator.shuffle(districts);
  for (std::size_t first = 0; in_pairs && first + 1 < districts.size(); ++first) {
    districts[first].insert(districts[first].end(), districts.back().begin(), districts.back().end());
    districts.pop_back();
  }
  return districts;
}

}  // namespace weber
