// The lp, ellipsoid and polytope gauges, for one vector of points.
#if defined(WEBER_KERNELS_SHAPES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SHAPES_INL
#undef WEBER_KERNELS_SHAPES_INL
#else
#define WEBER_KERNELS_SHAPES_INL
#endif

#include "gauges/shape.hpp"
#include "kernels/cluster_sums-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// n vectors in memory: the offsets of one vector of points, or their subgradients.
struct Columns {
  double* values;
  std::size_t n;
  std::size_t step = lanes;

  [[nodiscard]] HWY_INLINE Vec get(std::size_t j) const { return hn::Load(tag, values + j * step); }
  HWY_INLINE void set(std::size_t j, Vec v) const { hn::Store(v, tag, values + j * step); }

  [[nodiscard]] HWY_INLINE Vec dot(ConstSpan direction) const {
    Vec sum = all(direction[0]) * get(0);
    for (std::size_t j = 1; j < n; ++j) sum = hn::MulAdd(all(direction[j]), get(j), sum);
    return sum;
  }
};

constexpr double tiniest = std::numeric_limits<double>::min();

// Each `measure` returns the gauge of v and, if asked, writes a subgradient to `slope`. Without the slope, it
// gives the same bits on every target with fused multiply-add.

template <bool with_slope>
HWY_INLINE Vec measure(const LpShape& shape, Columns v, Columns slope) {
  Vec top = zeros();
  for (std::size_t j = 0; j < v.n; ++j) top = larger_size(top, v.get(j));
  const Vec per_top = all(1) / hn::Max(top, all(tiniest));
  Vec sum = zeros();
  for (std::size_t j = 0; j < v.n; ++j) {
    const Vec ratio = hn::Max(hn::Abs(v.get(j)) * per_top, all(tiniest));
    const Vec power =
        hn::Exp(tag, hn::Max(hn::Min(all(shape.p - 1) * hn::Log(tag, ratio), zeros()), all(-700)));
    sum = hn::MulAdd(power, ratio, sum);
    if constexpr (with_slope)
      slope.set(j, hn::IfThenZeroElse(v.get(j) == zeros(), with_sign_of(v.get(j), power)));
  }
  sum = hn::Max(sum, all(1));
  const Vec stretch = hn::Exp(tag, hn::Log(tag, sum) * all(1 / shape.p));
  for (std::size_t j = 0; with_slope && j < v.n; ++j) slope.set(j, slope.get(j) * (stretch / sum));
  return top * stretch;
}

template <bool with_slope>
HWY_INLINE Vec measure(const EllipsoidShape& shape, Columns v, Columns slope) {
  Vec square = zeros();
  for (std::size_t r = 0; r < v.n; ++r) {
    const Vec along = v.dot(shape.root[r]);
    square = hn::MulAdd(along, along, square);
    for (std::size_t j = 0; with_slope && j < v.n; ++j) {
      slope.set(j, hn::MulAdd(along, all(shape.root[r][j]), r == 0 ? zeros() : slope.get(j)));
    }
  }
  if constexpr (!with_slope) return hn::Max(hn::Sqrt(square) + v.dot(shape.drift), zeros());
  const Vec inverse = inverse_root(hn::Max(square, all(tiniest)));
  for (std::size_t j = 0; j < v.n; ++j) slope.set(j, hn::MulAdd(slope.get(j), inverse, all(shape.drift[j])));
  return hn::Max(hn::MulAdd(square, inverse, v.dot(shape.drift)), zeros());
}

template <bool with_slope>
HWY_INLINE Vec measure(const PolytopeShape& shape, Columns v, Columns slope) {
  Vec highest = zeros();
  for (std::size_t j = 0; with_slope && j < v.n; ++j) slope.set(j, zeros());
  for (std::size_t f = 0; f < shape.facets.size(); ++f) {
    const Vec height = v.dot(shape.facets[f]);
    for (std::size_t j = 0; with_slope && j < v.n; ++j) {
      slope.set(j, hn::IfThenElse(height > highest, all(shape.facets[f][j]), slope.get(j)));
    }
    highest = hn::Max(highest, height);
  }
  return highest;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
