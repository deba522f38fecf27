#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <limits>
#include <vector>

namespace weber {

using Floats = std::vector<float, boost::alignment::aligned_allocator<float, 64>>;

/// Centers in single precision, laid out for a matrix product: panels of 16, coordinate by coordinate.
class Panels {
 public:
  static constexpr std::size_t width = 16;

  /// A place without a center is infinitely far from everything.
  void reset(std::size_t centers, std::size_t dimension) {
    dimension_ = dimension;
    squares_.assign((centers + width - 1) / width * width, std::numeric_limits<float>::infinity());
    values_.resize(squares_.size() * dimension);
    for (std::size_t l = centers; l < squares_.size(); ++l) {
      for (std::size_t j = 0; j < dimension; ++j) place(l)[j * width] = 0;
    }
  }

  /// `coordinate(j)` gives the center.
  template <class Coordinate>
  void set(std::size_t l, const Coordinate& coordinate) {
    float* values = place(l);
    double square = 0;
    for (std::size_t j = 0; j < dimension_; ++j) {
      const float value = values[j * width] = coordinate(j);
      square += static_cast<double>(value) * value;
    }
    squares_[l] = static_cast<float>(square);
  }

  [[nodiscard]] std::size_t size() const { return squares_.size() / width; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] const float* panel(std::size_t p) const { return &values_[p * width * dimension_]; }
  /// The squared lengths of the panel's centers.
  [[nodiscard]] const float* squares(std::size_t p) const { return &squares_[p * width]; }

 private:
  float* place(std::size_t l) { return &values_[(l - l % width) * dimension_ + l % width]; }

  std::size_t dimension_ = 0;
  Floats values_;
  Floats squares_;
};

}  // namespace weber
