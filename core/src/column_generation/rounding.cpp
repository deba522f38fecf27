#include <algorithm>

#include "column_generation/fractional.hpp"

namespace weber::column_generation {
namespace {

/// A part of a center that has found no place yet.
struct Remainder {
  const Column* column;
  double share;
};

/// Pivotal sampling (Deville and Tillé, 1998) up a tree that halves the columns' bounding box.
Remainder sample(std::span<const Column*> columns, Generator& generator, std::vector<Place>& places) {
  Remainder kept{columns[0], columns[0]->share};
  if (columns.size() > 1) {
    std::size_t axis = 0;
    double widest = -1;
    double middle = 0;
    for (std::size_t j = 0; j < columns[0]->place.size(); ++j) {
      const auto [low, high] =
          std::ranges::minmax(columns, {}, [&](const Column* column) { return column->place[j]; });
      if (high->place[j] - low->place[j] <= widest) continue;
      axis = j;
      widest = high->place[j] - low->place[j];
      middle = low->place[j] + widest * (0.4 + 0.2 * generator.uniform());
    }
    const auto is_below = [&](const Column* column) { return column->place[axis] <= middle; };
    std::size_t above = columns.end() - std::partition(columns.begin(), columns.end(), is_below);
    if (above == 0) above = columns.size() / 2;
    kept = sample(columns.first(columns.size() - above), generator, places);
    Remainder other = sample(columns.last(above), generator, places);
    const double sum = kept.share + other.share;
    if (!generator.chance(std::pow(kept.share, 2) /
                          (std::pow(kept.share, 2) + std::pow(other.share, 2) + 1e-30)))
      std::swap(kept, other);
    if (sum < 0.97) return {kept.column, sum};
    places.push_back(kept.column->place);
    return {other.column, std::max(sum - 1, 0.0)};
  }
  if (kept.share < 0.97) return kept;
  places.push_back(kept.column->place);
  return {kept.column, std::clamp(kept.share - 1, 0.0, 0.5)};
}

}  // namespace

std::vector<Place> round_shares(const std::vector<Column>& columns, std::size_t group, Generator& generator) {
  std::vector<const Column*> used;
  for (const Column& column : columns) {
    if (column.group == group && column.share > 0) used.push_back(&column);
  }
  std::vector<Place> places;
  if (used.empty()) return places;
  const Remainder last = sample(used, generator, places);
  places.push_back(last.column->place);
  return places;
}

}  // namespace weber::column_generation
