#pragma once

#include <algorithm>

// GCC 12 warns falsely about moving a small_vector.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop

#include "base/sphere.hpp"

namespace weber {

/// A position that needs no allocation in a few dimensions.
using Place = boost::container::small_vector<double, 4>;

inline ConstSpan view(const Place& x) {
  return {x.data(), x.size()};
}

inline Span view(Place& x) {
  return {x.data(), x.size()};
}

/// The box low <= x < high.
struct Cell {
  Place low;
  Place high;

  [[nodiscard]] bool contains(const Place& x) const {
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (x[j] < low[j] || x[j] >= high[j]) return false;
    }
    return true;
  }

  [[nodiscard]] bool contains(const Cell& other) const {
    for (std::size_t j = 0; j < low.size(); ++j) {
      if (other.low[j] < low[j] || other.high[j] > high[j]) return false;
    }
    return true;
  }

  [[nodiscard]] bool meets(const Cell& other) const {
    for (std::size_t j = 0; j < low.size(); ++j) {
      if (other.high[j] <= low[j] || other.low[j] >= high[j]) return false;
    }
    return true;
  }
};

/// A cell's own coordinates: x = middle + half * y covers it for y in [-1, 1]^n.
struct Frame {
  Place middle;
  Place half;

  explicit Frame(const Cell& cell) : middle(cell.low), half(cell.low) {
    for (std::size_t j = 0; j < middle.size(); ++j) {
      middle[j] = cell.low[j] / 2 + cell.high[j] / 2;
      if (middle[j] >= cell.high[j]) middle[j] = cell.low[j];  // In a cell one digit wide, it may round up.
      half[j] = std::max(cell.high[j] - middle[j], middle[j] - cell.low[j]);
    }
  }

  /// The square of the longest distance from z to a corner.
  [[nodiscard]] double squared_reach(ConstSpan z) const {
    double sum = 0;
    for (std::size_t j = 0; j < z.size(); ++j) sum += std::pow(std::abs(middle[j] - z[j]) + half[j], 2);
    return sum;
  }
};

inline bool meets_sphere(const Cell& cell) {
  double nearest = 0;
  double farthest = 0;
  for (std::size_t j = 0; j < 3; ++j) {
    nearest += std::pow(std::max({cell.low[j], -cell.high[j], 0.0}), 2);
    farthest += std::pow(std::max(-cell.low[j], cell.high[j]), 2);
  }
  return nearest <= 1 + 1e-14 && farthest >= 1 - 1e-14;
}

inline void onto_sphere(Place& x) {
  if (length(view(x)) < 1e-9) x[0] = 1;
  normalize(view(x));
}

/// base + <slope, y> in a cell's own coordinates.
struct Plane {
  double base = 0;
  Place slope;

  [[nodiscard]] double highest() const {
    double sum = base;
    for (const double component : slope) sum += std::abs(component);
    return sum;
  }
};

}  // namespace weber
