// Upper bounds, over one cell, on the gain G(x) = sum_i max(0, u_i - w_i rho(x - a_i)) of a center at x.
//
// Each distance is convex, and so at least its tangent. With tangents in place of distances G is convex, and
// peaks at a corner of the cell.
#pragma once

#include <memory>

#include "base/cell.hpp"
#include "base/norm.hpp"
#include "base/point_block.hpp"

namespace weber {

class GaugeFunction;

/// Above this dimension a cell has too many corners to visit.
inline constexpr std::size_t max_corner_dimension = 8;
/// Above this one the cells are too many to search.
inline constexpr std::size_t max_search_dimension = 16;

/// Numbers about points, column after column. Zeros pad each column to whole tiles.
class PointColumns {
 public:
  /// Keeps no content.
  void resize(std::size_t columns, std::size_t size) {
    size_ = size;
    stride_ = (size / PointBlock::tile + 2) * PointBlock::tile;
    if (values_.size() < columns * stride_) values_.resize(columns * stride_);
  }
  /// Keeps the first `size` points, and pads them.
  void finish(std::size_t columns, std::size_t size) {
    size_ = size;
    for (std::size_t j = 0; j < columns; ++j) std::fill_n((*this)[j] + size, PointBlock::tile, 0.0);
  }
  /// Takes no more memory than it needs.
  void assign(std::size_t columns, const PointColumns& other) {
    resize(columns, other.size());
    for (std::size_t j = 0; j < columns; ++j) std::copy_n(other[j], other.size(), (*this)[j]);
    finish(columns, other.size());
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  double* operator[](std::size_t column) { return values_.data() + column * stride_; }
  const double* operator[](std::size_t column) const { return values_.data() + column * stride_; }

 private:
  std::size_t size_ = 0;
  std::size_t stride_ = 0;
  AlignedVector values_;
};

/// n coordinates, then the weight, then the price.
using PricedPoints = PointColumns;
/// A plane above each point's u_i - w_i rho(x - a_i): n slopes, then the base.
using Tangents = PointColumns;

/// What the tangents say about a cell. The sums are over the points that may gain somewhere in it.
struct TangentSummary {
  double corner = 0;  ///< The highest corner, or infinity above max_corner_dimension.
  double prices = 0;
  double spread = 0;  ///< How far the tangents rise from the middle to their highest corners.
  std::size_t reaching = 0;
  std::size_t undecided = 0;  ///< Of those, the ones that do not gain everywhere.
  bool is_finite = true;      ///< Otherwise some tangent overflowed, and nothing here holds.
};

/// For up to max_search_dimension. Several threads may call it at once.
class GainKernel {
 public:
  virtual ~GainKernel() = default;

  /// Writes the tangents at z, which on the sphere is a unit vector. Returns G(z).
  virtual double tangents_at(const PricedPoints& points, const Frame& frame, const Place& z,
                             Tangents& out) const = 0;
  [[nodiscard]] virtual TangentSummary summarize(const PricedPoints& points,
                                                 const Tangents& tangents) const = 0;
  /// One plane above G: each hinge is replaced by its chord.
  [[nodiscard]] virtual Plane overestimator(const Tangents& tangents) const = 0;
  /// Copies the points that may gain somewhere in the cell.
  virtual void keep_reaching(const PricedPoints& points, const Tangents& tangents,
                             PricedPoints& out) const = 0;
};

std::unique_ptr<GainKernel> make_gain_kernel(Norm norm, std::size_t dimension);
std::unique_ptr<GainKernel> make_gain_kernel(const GaugeFunction& gauge, std::size_t dimension);
/// For angles between unit vectors. The bounds hold where the cell meets the sphere.
std::unique_ptr<GainKernel> make_sphere_gain_kernel();

}  // namespace weber
