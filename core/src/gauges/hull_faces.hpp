#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "base/vectors.hpp"

namespace weber {

/// The simplices of a convex hull that projections have landed on, by number. Number 0 is always there.
class HullFaces {
 public:
  explicit HullFaces(Rows vertices);

  /// Projects y onto the plane of a face, and says whether that lands inside the face. The coordinates of y
  /// and `out` lie `step` apart.
  bool project(std::uint32_t number, const double* y, double* out, std::size_t step) const {
    const std::size_t n = vertices_.dimension();
    const Face& face = faces_[number];
    const double* base = &numbers_[face.first];
    for (std::size_t j = 0; j < n; ++j) out[j * step] = base[j];
    double rest = 1;
    for (const double *map = base + n, *end = map + 2 * n * face.edges; map < end; map += 2 * n) {
      double share = 0;
      for (std::size_t j = 0; j < n; ++j) share += map[j] * (y[j * step] - base[j]);
      if (share < 0) return false;
      rest -= share;
      for (std::size_t j = 0; j < n; ++j) out[j * step] += share * map[n + j];
    }
    return rest >= 0;
  }

  /// Projects y onto the whole hull, beginning at a face. If `update`, sets `number` to the face that it
  /// lands on.
  void search(ConstSpan y, Span out, std::uint32_t& number, bool update);

 private:
  struct Face {
    std::size_t first;
    std::size_t edges;
    std::vector<std::size_t> members;
  };

  std::uint32_t number_of(const std::vector<std::size_t>& members);

  Rows vertices_;
  std::vector<Face> faces_;
  /// For each face: its first vertex, then for each edge from there its row of share_map, and the edge.
  std::vector<double> numbers_;
  std::map<std::vector<std::size_t>, std::uint32_t> known_;
  std::vector<std::size_t> sorted_;
};

}  // namespace weber
