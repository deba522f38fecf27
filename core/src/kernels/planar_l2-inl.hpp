// The paper's main case: l2 in the plane with a few centers, all of whose sums stay in registers.
#if defined(WEBER_KERNELS_PLANAR_L2_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_PLANAR_L2_INL
#undef WEBER_KERNELS_PLANAR_L2_INL
#else
#define WEBER_KERNELS_PLANAR_L2_INL
#endif

#include "kernels/smoothing-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

#define WEBER_EACH_CENTER(l) _Pragma("GCC unroll 4") for (std::size_t l = 0; (l) < K; ++(l))

/// One vector of points against K centers.
template <std::size_t K>
struct PlanarPairs {
  HWY_INLINE PlanarPairs(const double* centers, const double* place) : weight(coordinate(place, 2)) {
    WEBER_EACH_CENTER(l) {
      dx[l] = all(centers[2 * l]) - coordinate(place, 0);
      dy[l] = all(centers[2 * l + 1]) - coordinate(place, 1);
      key[l] = hn::MulAdd(dy[l], dy[l], dx[l] * dx[l]);
      best = l == 0 ? key[0] : hn::Min(best, key[l]);
    }
  }

  Vec dx[K], dy[K], key[K];
  Vec best;
  Vec weight;
};

template <std::size_t K>
void planar_l2_gradient(const PointBlock& points, std::size_t count, const double* centers, double mu,
                        double* out) {
  Vec sum_x[K];
  Vec sum_y[K];
  WEBER_EACH_CENTER(l) sum_x[l] = sum_y[l] = zeros();
  const Vec mu_squared = all(mu * mu);
  const double* tile = points.at(0);
  for (std::size_t i = 0; i < count; i += PointBlock::tile, tile += 3 * PointBlock::tile) {
    for (std::size_t lane = 0; lane < PointBlock::tile; lane += lanes) {
      const PlanarPairs<K> pairs(centers, tile + lane);
      Vec pull = pairs.weight * inverse_root(hn::Max(pairs.best, mu_squared));
      Mask taken = hn::FirstN(tag, 0);
      Mask crowded = taken;
      Mask nearest[K];
      WEBER_EACH_CENTER(l) {
        nearest[l] = hn::AndNot(taken, pairs.key[l] == pairs.best);
        taken = hn::Or(taken, nearest[l]);
        const Vec factor = hn::IfThenElseZero(nearest[l], pull);
        sum_x[l] = hn::MulAdd(factor, pairs.dx[l], sum_x[l]);
        sum_y[l] = hn::MulAdd(factor, pairs.dy[l], sum_y[l]);
      }
      if (HWY_LIKELY(!any(pairs.best < mu_squared))) continue;
      WEBER_EACH_CENTER(l) crowded = hn::Or(crowded, hn::AndNot(nearest[l], pairs.key[l] < mu_squared));
      if (HWY_LIKELY(!any(crowded))) continue;
      WEBER_EACH_CENTER(l) {
        const Vec factor = hn::IfThenZeroElse(nearest[l], pairs.weight * l2_rival_factor(pairs.key[l], mu));
        sum_x[l] = hn::MulAdd(factor, pairs.dx[l], sum_x[l]);
        sum_y[l] = hn::MulAdd(factor, pairs.dy[l], sum_y[l]);
      }
    }
  }
  WEBER_EACH_CENTER(l) {
    out[2 * l] = sum_of(sum_x[l]);
    out[2 * l + 1] = sum_of(sum_y[l]);
  }
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
