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

/// Adds mu times the gradient. `rival` is mu where the center is not the nearest, and 0 elsewhere.
template <std::size_t N>
HWY_INLINE void add_l1_gradient(const Chunk<N>& chunk, const double* x, const Tiles& rival, double mu,
                                double* sums) {
  const bool has_rival = any_positive(rival);
  for (std::size_t j = 0; j < chunk.n() && !has_rival; ++j) {
    Tile sum = column(sums, j);
    WEBER_EACH_WAY(u) sum = mul_add(chunk.weight(u), greater(lesser(chunk.offset(x, u, j), mu), -mu), sum);
    store(sum, sums + j * tile);
  }
  for (std::size_t j = 0; j < chunk.n() && has_rival; ++j) {
    Tile sum = column(sums, j);
    WEBER_EACH_WAY(u) {
      const Tile v = chunk.offset(x, u, j);
      sum =
          mul_add(with_sign_of(v, chunk.weight(u)), smaller_size(mu, v) - unless(equal(v, 0), rival[u]), sum);
    }
    store(sum, sums + j * tile);
  }
}

template <std::size_t N>
HWY_INLINE Smoothed smooth_l1(const Chunk<N>& chunk, const double* x, double mu) {
  Smoothed pair{repeated(0), repeated(0)};
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Tile size = size_of(chunk.offset(x, u, j));
      const Tile inner = lesser(size, mu);
      pair.distance[u] = pair.distance[u] + size;
      pair.gap[u] = mul_add(inner, inner - 2 * mu, pair.gap[u]);
    }
  }
  WEBER_EACH_WAY(u) pair.gap[u] = pair.gap[u] * (0.5 / mu);
  return pair;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
