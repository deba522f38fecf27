// The smoothed l1 gauge between one center and a chunk of points.
//
// The polar is the cube, so P clamps each coordinate, and rho_mu is a sum of Huber functions.
#if defined(WEBER_KERNELS_SMOOTHING_L1_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SMOOTHING_L1_INL
#undef WEBER_KERNELS_SMOOTHING_L1_INL
#else
#define WEBER_KERNELS_SMOOTHING_L1_INL
#endif

#include "kernels/chunk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// `rival` is the weight where the center is not the nearest, and 0 elsewhere.
template <std::size_t N>
HWY_INLINE void add_l1_gradient(const Chunk<N>& chunk, const double* x, const Vecs& rival, double mu,
                                double* sums) {
  Vecs slope;
  WEBER_EACH_WAY(u) slope[u] = chunk.weight(u) * all(1 / mu);
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    Vec sum = hn::Load(tag, sums + j * lanes);
    WEBER_EACH_WAY(u) {
      const Vec v = chunk.offset(x, u, j);
      const Vec size = hn::MulSub(smaller_size(all(mu), v), slope[u], rival[u]);
      sum = hn::IfThenElse(v != zeros(), sum + with_sign_of(v, size), sum);
    }
    hn::Store(sum, tag, sums + j * lanes);
  }
}

template <std::size_t N>
HWY_INLINE Smoothed smooth_l1(const Chunk<N>& chunk, const double* x, double mu) {
  Smoothed pair{repeated(zeros()), repeated(zeros())};
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Vec size = hn::Abs(chunk.offset(x, u, j));
      const Vec inner = hn::Min(size, all(mu));
      pair.distance[u] = pair.distance[u] + size;
      pair.gap[u] = hn::MulAdd(inner, hn::MulSub(inner, all(0.5 / mu), all(1)), pair.gap[u]);
    }
  }
  return pair;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
