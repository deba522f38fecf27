#include "cells/centroid.hpp"

#include <algorithm>
#include <cmath>

namespace weber::datasets {

// The shoelace formula, about the first vertex so that large coordinates keep their digits.
void Centroid::add_ring(const std::vector<Vertex>& ring, bool is_hole) {
  if (ring.size() < 3) return;
  Ring sum{0, {}, ring[0], ring[0]};
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Vertex a{ring[i - 1][0] - ring[0][0], ring[i - 1][1] - ring[0][1]};
    const Vertex b{ring[i][0] - ring[0][0], ring[i][1] - ring[0][1]};
    const double area = (a[0] * b[1] - a[1] * b[0]) / 2;
    sum.area += area;
    for (const std::size_t j : {0, 1}) {
      sum.center[j] += area * (a[j] + b[j]);
      sum.low[j] = std::min(sum.low[j], ring[i][j]);
      sum.high[j] = std::max(sum.high[j], ring[i][j]);
    }
  }
  if (sum.area == 0) return;
  for (const std::size_t j : {0, 1}) sum.center[j] = ring[0][j] + sum.center[j] / (3 * sum.area);
  sum.area = is_hole ? -std::abs(sum.area) : std::abs(sum.area);
  rings_.push_back(sum);
}

/// As Alaska and Fiji are.
bool Centroid::is_cut_at_the_date_line() const {
  const auto is_in_one_hemisphere = [](const Ring& ring) {
    return ring.low[0] >= -180.001 && ring.high[0] <= 180.001 && ring.low[0] * ring.high[0] > 0 &&
           ring.low[1] >= -90 && ring.high[1] <= 90;
  };
  return std::ranges::all_of(rings_, is_in_one_hemisphere) &&
         std::ranges::any_of(rings_, [](const Ring& ring) { return ring.low[0] < -170; }) &&
         std::ranges::any_of(rings_, [](const Ring& ring) { return ring.high[0] > 170; });
}

std::optional<Vertex> Centroid::get() const {
  const bool is_cut = is_cut_at_the_date_line();
  double area = 0;
  for (const Ring& ring : rings_) area += ring.area;
  Vertex center{};
  for (const Ring& ring : rings_) {
    center[0] += ring.area / area * (ring.center[0] + (is_cut && ring.center[0] < 0 ? 360 : 0));
    center[1] += ring.area / area * ring.center[1];
  }
  if (is_cut && center[0] > 180) center[0] -= 360;
  return area > 0 && std::isfinite(center[0] + center[1]) ? std::optional{center} : std::nullopt;
}

}  // namespace weber::datasets
