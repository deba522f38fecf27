// 1 / sqrt(x) to full precision, faster than the double-precision divider, and the same on every processor.
#if defined(WEBER_KERNELS_INVERSE_ROOTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_INVERSE_ROOTS_INL
#undef WEBER_KERNELS_INVERSE_ROOTS_INL
#else
#define WEBER_KERNELS_INVERSE_ROOTS_INL
#endif

#include "kernels/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// A batch of tiles, with x from 1e-36 to 1e36. An exactly rounded single-precision root gets refined.
class InverseRoots {
 public:
  static constexpr std::size_t batch = 64;

  HWY_INLINE void set(std::size_t t, Tile x) {
    store(x, squares_ + t * tile);
    WEBER_EACH_PART hn::Store(hn::DemoteTo(Half{}, x.part[p]), Half{}, rough_ + t * tile + p * lanes);
  }

  /// Calls use(t, x, 1 / sqrt(x)) for the first `count` tiles. The divider works a few tiles ahead, beside
  /// the rest.
  template <class Use>
  HWY_INLINE void each(std::size_t count, const Use& use) {
    constexpr std::size_t ahead = 4;
    for (std::size_t t = 0; t < std::min(ahead, count); ++t) invert(t);
    for (std::size_t t = 0; t < count; ++t) {
      if (t + ahead < count) invert(t + ahead);
      Tile y;
      WEBER_EACH_PART y.part[p] = hn::PromoteTo(tag, hn::Load(Half{}, rough_ + t * tile + p * lanes));
      // With e = 1 - x y^2, the root is y (1 - e)^(-1/2), of which three terms are enough.
      const Tile x = column(squares_, t);
      const Tile e = neg_mul_add(x, y * y, 1);
      use(t, x, mul_add(y * e, mul_add(e, 0.375, 0.5), y));
    }
  }

 private:
  using Half = hn::Rebind<float, Tag>;

  HWY_INLINE void invert(std::size_t t) {
    const hn::CappedTag<float, tile> whole;
    for (std::size_t i = 0; i < tile; i += hn::MaxLanes(whole)) {
      float* values = rough_ + t * tile + i;
      hn::Store(hn::Set(whole, 1) / hn::Sqrt(hn::Load(whole, values)), whole, values);
    }
  }

  alignas(64) double squares_[batch * tile];
  alignas(64) float rough_[batch * tile];
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
