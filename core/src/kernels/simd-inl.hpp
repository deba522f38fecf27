// What all kernels share. Highway compiles this file once for each vector target, hence the toggling guard.
#if defined(WEBER_KERNELS_SIMD_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SIMD_INL
#undef WEBER_KERNELS_SIMD_INL
#else
#define WEBER_KERNELS_SIMD_INL
#endif

#include <hwy/highway.h>

#include <limits>

#include "base/norm.hpp"
#include "base/point_block.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, PointBlock::tile>;
using Vec = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);
constexpr double infinity = std::numeric_limits<double>::infinity();

HWY_INLINE Vec all(double value) {
  return hn::Set(tag, value);
}

HWY_INLINE Vec zeros() {
  return hn::Zero(tag);
}

HWY_INLINE bool any(Mask mask) {
  return !hn::AllFalse(tag, mask);
}

HWY_INLINE double sum_of(Vec v) {
  return hn::GetLane(hn::SumOfLanes(tag, v));
}

HWY_INLINE double min_of(Vec v) {
  return hn::GetLane(hn::MinOfLanes(tag, v));
}

HWY_INLINE double max_of(Vec v) {
  return hn::GetLane(hn::MaxOfLanes(tag, v));
}

/// Bit i says whether lane i is set.
HWY_INLINE unsigned bits_of(Mask mask) {
  std::uint8_t bits[8] = {};
  hn::StoreMaskBits(tag, mask, bits);
  return bits[0];
}

/// Coordinate j of the points at `place`, which comes from PointBlock::at. Coordinate n is the weight.
HWY_INLINE Vec coordinate(const double* place, std::size_t j) {
  return hn::Load(tag, place + j * PointBlock::tile);
}

/// 1 / sqrt(x) to full precision, for normal x > 0. Its last bit depends on the processor.
HWY_INLINE Vec inverse_root(Vec x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // From a 14-bit estimate y and e = 1 - x y^2, by four terms of y (1 - e)^(-1/2). The divider is far slower.
  const Vec y{_mm512_maskz_rsqrt14_pd(0xFF, x.raw)};
  const Vec e = hn::NegMulAdd(x * y, y, all(1));
  return hn::MulAdd(y * e, hn::MulAdd(hn::MulAdd(e, all(0.3125), all(0.375)), e, all(0.5)), y);
#else
  return all(1) / hn::Sqrt(x);
#endif
}

/// min(size, |v|) and max(size, |v|), for size >= 0. AVX-512 has one instruction for each.
HWY_INLINE Vec smaller_size(Vec size, Vec v) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return Vec{_mm512_maskz_range_pd(0xFF, size.raw, v.raw, 0b1010)};
#else
  return hn::Min(size, hn::Abs(v));
#endif
}

HWY_INLINE Vec larger_size(Vec size, Vec v) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return Vec{_mm512_maskz_range_pd(0xFF, size.raw, v.raw, 0b1011)};
#else
  return hn::Max(size, hn::Abs(v));
#endif
}

/// `value`, negated where v has its sign bit set.
HWY_INLINE Vec with_sign_of(Vec v, Vec value) {
  return hn::Xor(value, hn::And(v, hn::SignBit(tag)));
}

/// A key orders points as their distance does, and is cheaper: under l2 it is the squared distance.
template <Norm norm>
HWY_INLINE Vec first_key(Vec difference) {
  if constexpr (norm == Norm::l2) return difference * difference;
  return hn::Abs(difference);
}

template <Norm norm>
HWY_INLINE Vec extend_key(Vec key, Vec difference) {
  if constexpr (norm == Norm::l2) return hn::MulAdd(difference, difference, key);
  if constexpr (norm == Norm::l1) return key + hn::Abs(difference);
  return larger_size(key, difference);
}

/// The keys from x to the points at `place`.
template <Norm norm>
HWY_INLINE Vec key_between(const double* x, const double* place, std::size_t n) {
  Vec key = first_key<norm>(all(x[0]) - coordinate(place, 0));
  for (std::size_t j = 1; j < n; ++j) key = extend_key<norm>(key, all(x[j]) - coordinate(place, j));
  return key;
}

/// Kernels take the dimension as a template argument where that pays; 0 leaves it to run time.
template <std::size_t N>
HWY_INLINE std::size_t dimension_of(const PointBlock& points) {
  return N != 0 ? N : points.dimension();
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
