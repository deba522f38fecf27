#pragma once

#include <array>
#include <optional>
#include <vector>

namespace weber::datasets {

using Vertex = std::array<double, 2>;

/// The center of mass of polygons with holes, in the plane of their coordinates.
class Centroid {
 public:
  /// A ring may run either way, closed or open.
  void add_ring(const std::vector<Vertex>& ring, bool is_hole);
  /// Nothing, if there is no area.
  [[nodiscard]] std::optional<Vertex> get() const;

 private:
  struct Ring {
    double area;  ///< Negative for a hole.
    Vertex center;
    Vertex low;  ///< The corners of its bounding box.
    Vertex high;
  };

  [[nodiscard]] bool is_cut_at_the_date_line() const;

  std::vector<Ring> rings_;
};

}  // namespace weber::datasets
