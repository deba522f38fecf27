// Eight doubles as one value, whatever the width of the processor's vectors.
//
// The DCA family's kernels are written in these terms. Each operation is exactly rounded, and each sum and
// each branch covers the same points everywhere. So all targets with fused multiply-add give the same bits.
#if defined(WEBER_KERNELS_TILE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_TILE_INL
#undef WEBER_KERNELS_TILE_INL
#else
#define WEBER_KERNELS_TILE_INL
#endif

#include "kernels/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

constexpr std::size_t tile = PointBlock::tile;
constexpr std::size_t parts = tile / lanes;
#define WEBER_EACH_PART _Pragma("GCC unroll 8") for (std::size_t p = 0; p < parts; ++p)

struct Tile {
  Tile() = default;
  HWY_INLINE Tile(double value) {
    for (Vec& each : part) each = all(value);
  }

  Vec part[parts];
};

struct Flags {
  Flags() = default;  // An implicit one would be compiled for no vector target.

  Mask part[parts];
};

#define WEBER_BY_PARTS(Type, expression)       \
  Type result;                                 \
  WEBER_EACH_PART result.part[p] = expression; \
  return result

// clang-format off
HWY_INLINE Tile load(const double* from) { WEBER_BY_PARTS(Tile, hn::Load(tag, from + p * lanes)); }
HWY_INLINE void store(Tile a, double* to) { WEBER_EACH_PART hn::Store(a.part[p], tag, to + p * lanes); }

HWY_INLINE Tile operator+(Tile a, Tile b) { WEBER_BY_PARTS(Tile, a.part[p] + b.part[p]); }
HWY_INLINE Tile operator-(Tile a, Tile b) { WEBER_BY_PARTS(Tile, a.part[p] - b.part[p]); }
HWY_INLINE Tile operator*(Tile a, Tile b) { WEBER_BY_PARTS(Tile, a.part[p] * b.part[p]); }
HWY_INLINE Tile operator/(Tile a, Tile b) { WEBER_BY_PARTS(Tile, a.part[p] / b.part[p]); }
/// a b + c, and c - a b, each with one rounding.
HWY_INLINE Tile mul_add(Tile a, Tile b, Tile c) { WEBER_BY_PARTS(Tile, hn::MulAdd(a.part[p], b.part[p], c.part[p])); }
HWY_INLINE Tile neg_mul_add(Tile a, Tile b, Tile c) { WEBER_BY_PARTS(Tile, hn::NegMulAdd(a.part[p], b.part[p], c.part[p])); }
HWY_INLINE Tile lesser(Tile a, Tile b) { WEBER_BY_PARTS(Tile, hn::Min(a.part[p], b.part[p])); }
HWY_INLINE Tile greater(Tile a, Tile b) { WEBER_BY_PARTS(Tile, hn::Max(a.part[p], b.part[p])); }
HWY_INLINE Tile size_of(Tile a) { WEBER_BY_PARTS(Tile, hn::Abs(a.part[p])); }
HWY_INLINE Tile exact_root(Tile a) { WEBER_BY_PARTS(Tile, hn::Sqrt(a.part[p])); }
HWY_INLINE Tile smaller_size(Tile size, Tile v) { WEBER_BY_PARTS(Tile, smaller_size(size.part[p], v.part[p])); }
HWY_INLINE Tile larger_size(Tile size, Tile v) { WEBER_BY_PARTS(Tile, larger_size(size.part[p], v.part[p])); }
HWY_INLINE Tile with_sign_of(Tile v, Tile value) { WEBER_BY_PARTS(Tile, with_sign_of(v.part[p], value.part[p])); }

HWY_INLINE Flags operator<(Tile a, Tile b) { WEBER_BY_PARTS(Flags, a.part[p] < b.part[p]); }
HWY_INLINE Flags operator>(Tile a, Tile b) { return b < a; }
HWY_INLINE Flags equal(Tile a, Tile b) { WEBER_BY_PARTS(Flags, a.part[p] == b.part[p]); }
HWY_INLINE Flags operator&(Flags a, Flags b) { WEBER_BY_PARTS(Flags, hn::And(a.part[p], b.part[p])); }
HWY_INLINE Flags operator!(Flags a) { WEBER_BY_PARTS(Flags, hn::Not(a.part[p])); }
HWY_INLINE Tile choose(Flags flags, Tile a, Tile b) { WEBER_BY_PARTS(Tile, hn::IfThenElse(flags.part[p], a.part[p], b.part[p])); }
/// a where the flag is set, or where it is not, and 0 elsewhere.
HWY_INLINE Tile only_if(Flags flags, Tile a) { WEBER_BY_PARTS(Tile, hn::IfThenElseZero(flags.part[p], a.part[p])); }
HWY_INLINE Tile unless(Flags flags, Tile a) { WEBER_BY_PARTS(Tile, hn::IfThenZeroElse(flags.part[p], a.part[p])); }
// clang-format on

HWY_INLINE bool any(Flags flags) {
  Mask some = flags.part[0];
  for (const Mask& each : flags.part) some = hn::Or(some, each);
  return any(some);
}

HWY_INLINE unsigned bits_of(Flags flags) {
  unsigned bits = 0;
  WEBER_EACH_PART bits |= bits_of(flags.part[p]) << (p * lanes);
  return bits;
}

HWY_INLINE double min_of(Tile a) {
  Vec least = a.part[0];
  for (const Vec& each : a.part) least = hn::Min(least, each);
  return min_of(least);
}

HWY_INLINE double sum_of_tile(const double* a) {
  return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7]));
}

HWY_INLINE double sum_of(Tile a) {
  HWY_ALIGN double values[tile];
  store(a, values);
  return sum_of_tile(values);
}

/// Coordinate j of the tile at `place`, which comes from PointBlock::at. Coordinate n is the weight.
HWY_INLINE Tile column(const double* place, std::size_t j) {
  return load(place + j * tile);
}

/// Marks the lanes in which `key` is the least, and takes them out of `least`: a tie goes to the first
/// center.
HWY_INLINE Flags claim_nearest(Tile key, Tile& least) {
  const Flags nearest = equal(key, least);
  least = choose(nearest, -1, least);
  return nearest;
}

/// A tile of partial sums for each coordinate of each center.
class GradientSums {
 public:
  GradientSums(std::size_t k, std::size_t n) : n_(n), sums_(k * n * tile) {}

  void clear() { std::fill(sums_.begin(), sums_.end(), 0.0); }
  double* of(std::size_t center) { return &sums_[center * n_ * tile]; }
  void write(double factor, Span out) const {
    for (std::size_t j = 0; j < out.size(); ++j) out[j] = factor * sum_of_tile(&sums_[j * tile]);
  }

 private:
  std::size_t n_;
  AlignedVector sums_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
