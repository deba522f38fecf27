#pragma once

#include <vector>

#include "base/cell.hpp"
#include "kernels/metric.hpp"

namespace weber::column_generation {

/// A k-d tree whose leaves are the tiles of a block. It finds the tiles whose points can reach a place.
class TileTree {
 public:
  /// The order in which a block must hold its points.
  [[nodiscard]] static std::vector<Index> order(const PointBlock& points);

  TileTree() = default;
  explicit TileTree(const PointBlock& points);

  /// The smallest closed box around all points.
  [[nodiscard]] const Cell& bounds() const { return boxes_[0]; }
  /// From the longest reach in each tile to that in each node.
  [[nodiscard]] std::vector<double> reaches(const std::vector<double>& of_tiles) const;
  /// Appends, in ascending order, the tiles whose box is within their reach of x along every axis.
  void find(const Place& x, const std::vector<double>& reaches, std::vector<Index>& out) const;

 private:
  /// Nodes are numbered in preorder.
  struct Node {
    std::size_t index;
    std::size_t first_tile;
    std::size_t tiles;

    [[nodiscard]] Node left() const { return {index + 1, first_tile, tiles / 2}; }
    [[nodiscard]] Node right() const {
      return {index + tiles / 2 * 2, first_tile + tiles / 2, tiles - tiles / 2};
    }
  };

  [[nodiscard]] Node root() const { return {0, 0, (boxes_.size() + 1) / 2}; }
  void enclose(Node node, const PointBlock& points);
  double gather(Node node, const std::vector<double>& of_tiles, std::vector<double>& of_nodes) const;
  void find(Node node, const Place& x, const std::vector<double>& reaches, std::vector<Index>& out) const;

  std::vector<Cell> boxes_;
};

}  // namespace weber::column_generation
