#include "gauges/hull_faces.hpp"

#include <algorithm>
#include <utility>

#include "gauges/hull_projection.hpp"

namespace weber {

HullFaces::HullFaces(Rows vertices) : vertices_(std::move(vertices)) {
  number_of({0});
}

void HullFaces::search(ConstSpan y, Span out, std::uint32_t& number, bool update) {
  sorted_ = project_onto_hull(vertices_, y, out, faces_[number].members);
  if (!update) return;
  std::ranges::sort(sorted_);
  number = number_of(sorted_);
}

std::uint32_t HullFaces::number_of(const std::vector<std::size_t>& members) {
  constexpr std::size_t max_numbers = 1 << 22;  // In high dimension there are too many faces to keep.
  if (const auto found = known_.find(members); found != known_.end()) return found->second;
  const std::optional<Rows> map =
      numbers_.size() < max_numbers ? share_map(vertices_, members) : std::nullopt;
  if (!map) return 0;
  faces_.push_back({numbers_.size(), map->size(), members});
  const ConstSpan base = vertices_[members[0]];
  numbers_.insert(numbers_.end(), base.begin(), base.end());
  for (std::size_t e = 0; e < map->size(); ++e) {
    numbers_.insert(numbers_.end(), (*map)[e].begin(), (*map)[e].end());
    for (std::size_t j = 0; j < base.size(); ++j) numbers_.push_back(vertices_[members[e + 1]][j] - base[j]);
  }
  return known_[members] = static_cast<std::uint32_t>(faces_.size() - 1);
}

}  // namespace weber
