// Short vectors as spans, for inner loops where Armadillo's temporaries would cost more than the arithmetic.
#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cmath>

#include "base/indices.hpp"

namespace weber {

using ConstSpan = std::span<const double>;
using Span = std::span<double>;
using AlignedVector = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// Each term of a bound is raised by this share of the sizes that it was computed from. That is far above
/// the rounding of the arithmetic, and leaves room for a gauge whose subgradient is right to 11 digits.
inline constexpr double rounding_allowance = 4e-11;

inline double sum_of(ConstSpan values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// Kahan's sum, for which the order of the terms hardly matters. `long double` differs between architectures.
struct KahanSum {
  double value = 0;
  double lost = 0;

  void add(double term) {
    const double sum = value + (term - lost);
    lost = (sum - value) - (term - lost);
    value = sum;
  }
};

/// Four partial sums let the compiler use vectors, in an order that is the same on every processor.
inline double dot(ConstSpan a, ConstSpan b) {
  double sum = 0;
  std::size_t j = 0;
  if (a.size() >= 4) {
    double part[4] = {};
    for (; j + 4 <= a.size(); j += 4) {
#pragma omp simd
      for (std::size_t u = 0; u < 4; ++u) part[u] += a[j + u] * b[j + u];
    }
    sum = (part[0] + part[2]) + (part[1] + part[3]);
  }
  for (; j < a.size(); ++j) sum += a[j] * b[j];
  return sum;
}

inline double length(ConstSpan a) {
  return std::sqrt(dot(a, a));
}

inline double squared_distance(ConstSpan a, ConstSpan b) {
  double sum = 0;
  for (std::size_t j = 0; j < a.size(); ++j) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return sum;
}

inline double distance(ConstSpan a, ConstSpan b) {
  return std::sqrt(squared_distance(a, b));
}

/// y += factor * x
inline void add_scaled(Span y, double factor, ConstSpan x) {
  for (std::size_t j = 0; j < y.size(); ++j) y[j] += factor * x[j];
}

inline void scale(Span x, double factor) {
  for (double& value : x) value *= factor;
}

inline void assign(Span to, ConstSpan from) {
  for (std::size_t j = 0; j < to.size(); ++j) to[j] = from[j];
}

inline double sign(double x) {
  return static_cast<double>(x > 0) - static_cast<double>(x < 0);
}

/// Centers or directions, stored row after row.
class Rows {
 public:
  Rows() = default;
  Rows(std::size_t count, std::size_t dimension)
      : count_(count), dimension_(dimension), values_(count * dimension) {}

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  Span operator[](std::size_t row) { return {values_.data() + row * dimension_, dimension_}; }
  ConstSpan operator[](std::size_t row) const { return {values_.data() + row * dimension_, dimension_}; }
  [[nodiscard]] Span flat() { return values_; }
  [[nodiscard]] ConstSpan flat() const { return values_; }

 private:
  std::size_t count_ = 0;
  std::size_t dimension_ = 0;
  std::vector<double> values_;
};

}  // namespace weber
