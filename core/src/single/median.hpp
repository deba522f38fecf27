#pragma once

#include <vector>

#include "base/point_block.hpp"

namespace weber {

/// The exact center of a cluster under the gauges that split into weighted medians.
class Median {
 public:
  void solve_l1(const PointBlock& points, Span x);
  /// In the plane, linf is l1 turned by 45 degrees.
  void solve_planar_linf(const PointBlock& points, Span x);

 private:
  struct Entry {
    double value;
    double weight;
  };

  /// The median of value_of(i) that is nearest to `current`.
  template <class Value>
  double nearest_median(const PointBlock& points, double current, const Value& value_of);
  /// The least value at which the weight of the first `count` entries up to it reaches `needed`.
  double select(std::size_t count, double needed);

  std::vector<Entry> entries_;
};

}  // namespace weber
