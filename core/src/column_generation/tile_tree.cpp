#include "column_generation/tile_tree.hpp"

#include <algorithm>

#include "geometry/labelling.hpp"

namespace weber::column_generation {
namespace {

void sort_into_tiles(const PointBlock& points, std::span<Index> part) {
  const std::size_t tiles = (part.size() + PointBlock::tile - 1) / PointBlock::tile;
  if (tiles <= 1) return;
  std::size_t axis = 0;
  double widest = 0;
  for (std::size_t j = 0; j < points.dimension(); ++j) {
    const auto [low, high] = std::ranges::minmax(part, {}, [&](Index i) { return points.coordinate(i, j); });
    const double width = points.coordinate(high, j) - points.coordinate(low, j);
    if (width > widest) axis = j;
    widest = std::max(widest, width);
  }
  const std::size_t left = tiles / 2 * PointBlock::tile;
  std::ranges::nth_element(part, part.begin() + left, {}, [&](Index i) {
    return std::pair{points.coordinate(i, axis), i};
  });
  sort_into_tiles(points, part.first(left));
  sort_into_tiles(points, part.subspan(left));
}

}  // namespace

std::vector<Index> TileTree::order(const PointBlock& points) {
  std::vector<Index> order = indices_below(points.size());
  sort_into_tiles(points, order);
  return order;
}

TileTree::TileTree(const PointBlock& points) : boxes_(2 * (points.padded_size() / PointBlock::tile) - 1) {
  enclose(root(), points);
}

void TileTree::enclose(Node node, const PointBlock& points) {
  const std::size_t first = node.first_tile * PointBlock::tile;
  const std::size_t end = std::min(first + node.tiles * PointBlock::tile, points.size());
  Cell& box = boxes_[node.index];
  for (std::size_t j = 0; j < points.dimension(); ++j) {
    box.low.push_back(points.coordinate(first, j));
    box.high.push_back(points.coordinate(first, j));
    for (std::size_t i = first; i < end; ++i) {
      box.low[j] = std::min(box.low[j], points.coordinate(i, j));
      box.high[j] = std::max(box.high[j], points.coordinate(i, j));
    }
  }
  if (node.tiles == 1) return;
  enclose(node.left(), points);
  enclose(node.right(), points);
}

std::vector<double> TileTree::reaches(const std::vector<double>& of_tiles) const {
  std::vector<double> of_nodes(boxes_.size());
  gather(root(), of_tiles, of_nodes);
  return of_nodes;
}

double TileTree::gather(Node node, const std::vector<double>& of_tiles, std::vector<double>& of_nodes) const {
  return of_nodes[node.index] = node.tiles == 1 ? of_tiles[node.first_tile]
                                                : std::max(gather(node.left(), of_tiles, of_nodes),
                                                           gather(node.right(), of_tiles, of_nodes));
}

void TileTree::find(const Place& x, const std::vector<double>& reaches, std::vector<Index>& out) const {
  find(root(), x, reaches, out);
}

void TileTree::find(Node node, const Place& x, const std::vector<double>& reaches,
                    std::vector<Index>& out) const {
  const Cell& box = boxes_[node.index];
  double gap = 0;
  for (std::size_t j = 0; j < x.size(); ++j) gap = std::max({gap, box.low[j] - x[j], x[j] - box.high[j]});
  if (gap > reaches[node.index]) return;
  if (node.tiles == 1) return out.push_back(node.first_tile);
  find(node.left(), x, reaches, out);
  find(node.right(), x, reaches, out);
}

}  // namespace weber::column_generation
