#pragma once

#include "base/vectors.hpp"

namespace weber {

/// Weighted points, laid out for vector loads: tiles of 8 points, each with one cache line per coordinate
/// and one for the weights. The unused places of the last tile have weight 0, by which kernels know them.
class PointBlock {
 public:
  static constexpr std::size_t tile = 8;

  explicit PointBlock(std::size_t dimension = 0) : dimension_(dimension) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t padded_size() const { return padded(size_); }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  /// Point i's first coordinate. The others and then its weight follow at steps of `tile`.
  [[nodiscard]] const double* at(std::size_t i) const { return values_.data() + offset(i); }
  [[nodiscard]] double coordinate(std::size_t i, std::size_t j) const {
    return values_[offset(i) + j * tile];
  }
  [[nodiscard]] double weight(std::size_t i) const { return coordinate(i, dimension_); }
  void set_coordinate(std::size_t i, std::size_t j, double value) { values_[offset(i) + j * tile] = value; }
  void set_weight(std::size_t i, double weight) { values_[offset(i) + dimension_ * tile] = weight; }

  /// Coordinate j of `count` points from `first`, which begins a tile, becomes value(0), value(1), ...
  template <class Value>
  void set_column(std::size_t first, std::size_t count, std::size_t j, const Value& value) {
    double* place = values_.data() + offset(first) + j * tile;
    const std::size_t step = tile * (dimension_ + 1);
    std::size_t i = 0;
    for (; i + tile <= count; i += tile, place += step) {
      for (std::size_t u = 0; u < tile; ++u) place[u] = value(i + u);
    }
    for (; i < count; ++i) *place++ = value(i);
  }

  void read(std::size_t i, Span out) const {
    const double* point = at(i);
    for (std::size_t j = 0; j < dimension_; ++j) out[j] = point[j * tile];
  }

  void write(std::size_t i, ConstSpan point, double weight) {
    double* place = values_.data() + offset(i);
    for (std::size_t j = 0; j < dimension_; ++j) place[j * tile] = point[j];
    place[dimension_ * tile] = weight;
  }

  /// Overwrites point i with point `from` of a block, which may be this one.
  void copy(std::size_t i, const PointBlock& source, std::size_t from) {
    double* place = values_.data() + offset(i);
    const double* point = source.at(from);
    for (std::size_t j = 0; j <= dimension_; ++j) place[j * tile] = point[j * tile];
  }

  void push(ConstSpan point, double weight) { write(append(), point, weight); }
  void push(const PointBlock& source, std::size_t from) { copy(append(), source, from); }

  /// Becomes these points of another block.
  void select(const PointBlock& source, Indices points) {
    reset(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) copy(i, source, points[i]);
  }

  /// Becomes these tiles of another block, whole.
  void gather(const PointBlock& source, std::span<const std::uint32_t> tiles) {
    const std::size_t length = tile * (dimension_ + 1);
    size_ = tiles.size() * tile;
    values_.resize(tiles.size() * length);
    for (std::size_t t = 0; t < tiles.size(); ++t)
      std::copy_n(source.values_.data() + tiles[t] * length, length, values_.data() + t * length);
  }

  /// The last point takes the place of the removed one.
  void remove(std::size_t i) {
    copy(i, *this, --size_);
    set_weight(size_, 0);
    if (size_ % tile == 0) values_.resize(size_ * (dimension_ + 1));
  }

  /// Makes room for `count` points of weight 0, to be filled by `write` or `copy` from any thread.
  void reset(std::size_t count) {
    size_ = count;
    values_.assign(padded(count) * (dimension_ + 1), 0);
  }

  void reserve(std::size_t count) { values_.reserve(padded(count) * (dimension_ + 1)); }

  [[nodiscard]] double total_weight() const {
    double total = 0;
    for (std::size_t i = 0; i < size_; ++i) total += weight(i);
    return total;
  }

 private:
  static std::size_t padded(std::size_t count) { return (count + tile - 1) / tile * tile; }
  [[nodiscard]] std::size_t offset(std::size_t i) const {
    return (i - i % tile) * (dimension_ + 1) + i % tile;
  }

  std::size_t append() {
    if (size_ % tile == 0) {
      const std::size_t needed = (size_ + tile) * (dimension_ + 1);
      // Doubling would leave large problems with much unused memory.
      if (needed > values_.capacity()) values_.reserve(needed + needed / 4);
      values_.resize(needed);
    }
    return size_++;
  }

  std::size_t dimension_;
  std::size_t size_ = 0;
  AlignedVector values_;
};

}  // namespace weber
