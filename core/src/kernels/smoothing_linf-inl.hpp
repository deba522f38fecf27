// The smoothed linf gauge between one center and a chunk of points.
//
// The polar is the l1 ball: mu |P_j| = max(|v_j| - top + depth, 0), where top = max_j |v_j|, and the depth
// makes these sum to mu, or is top when v / mu lies inside. Measuring from the top avoids cancellation.
#if defined(WEBER_KERNELS_SMOOTHING_LINF_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SMOOTHING_LINF_INL
#undef WEBER_KERNELS_SMOOTHING_LINF_INL
#else
#define WEBER_KERNELS_SMOOTHING_LINF_INL
#endif

#include "kernels/chunk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// The largest |v_j|, and by how much it leads the next.
struct Peak {
  Vecs top;
  Vecs lead;
};

template <std::size_t N>
HWY_INLINE Peak find_peak(const Chunk<N>& chunk, const double* x) {
  Peak peak;
  Vecs second = repeated(zeros());
  WEBER_EACH_WAY(u) peak.top[u] = hn::Abs(chunk.offset(x, u, 0));
  for (std::size_t j = 1; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Vec v = chunk.offset(x, u, j);
      second[u] = hn::Max(second[u], smaller_size(peak.top[u], v));
      peak.top[u] = larger_size(peak.top[u], v);
    }
  }
  WEBER_EACH_WAY(u) peak.lead[u] = peak.top[u] - second[u];
  return peak;
}

/// One vector of projections: the depth, and the sum of squares of mu P.
struct Level {
  Vec depth;
  Vec squares;
};

/// Michelot's iteration: Newton steps on the depth. A step that passes no coordinate is exact, so from a good
/// guess one is enough.
template <std::size_t N>
HWY_INLINE Level find_level(const Chunk<N>& chunk, std::size_t u, const double* x, double mu, Vec top,
                            Vec lead, Vec guess) {
  // Exact when at most two coordinates take part, and an upper bound otherwise.
  const Vec bound = hn::Min(hn::Min(top, all(mu)), (lead + all(mu)) * all(0.5));
  if (N == 2 || !any(lead < all(mu))) {
    const Vec second = hn::Max(bound - lead, zeros());
    return {bound, hn::MulAdd(second, second, bound * bound)};
  }
  Vec depth = hn::IfThenElse(guess > zeros(), hn::Min(guess, bound), bound);
  for (std::size_t round = 0;; ++round) {
    Vec sum = zeros();
    Vec count = zeros();
    Vec squares = zeros();
    Vec clearance = all(infinity);
    for (std::size_t j = 0; j < chunk.n(); ++j) {
      const Vec height = (hn::Abs(chunk.offset(x, u, j)) - top) + depth;
      const Mask above = height > zeros();
      sum = hn::IfThenElse(above, sum + height, sum);
      count = hn::IfThenElse(above, count + all(1), count);
      squares = hn::IfThenElse(above, hn::MulAdd(height, height, squares), squares);
      clearance = smaller_size(clearance, height);
    }
    const Vec step = hn::Min((all(mu) - sum) / hn::Max(count, all(1)), bound - depth);
    depth = depth + step;
    if (round > chunk.n() || !any(hn::Abs(step) > clearance + all(1e-15 * mu))) {
      return {depth, hn::MulAdd(step, hn::MulAdd(step, count, sum + sum), squares)};
    }
  }
}

/// The subgradient is the sign of the first largest coordinate. `depths` holds guesses, and gets the new
/// depths.
template <std::size_t N>
HWY_INLINE void add_linf_gradient(const Chunk<N>& chunk, const double* x, const Peak& peak, Vecs rival,
                                  double mu, double* depths, double* sums) {
  Vecs slope;
  if (!any_below(peak.lead, mu)) {  // One coordinate leads by mu in every pair, so P is the subgradient.
    WEBER_EACH_WAY(u) slope[u] = chunk.weight(u) - rival[u];
    if (!any((slope[0] + slope[1]) + (slope[2] + slope[3]) > zeros())) return;
    for (std::size_t j = 0; j < chunk.n(); ++j) {
      Vec sum = hn::Load(tag, sums + j * lanes);
      WEBER_EACH_WAY(u) {
        const Vec v = chunk.offset(x, u, j);
        sum = hn::IfThenElse(hn::Abs(v) == peak.top[u], sum + with_sign_of(v, slope[u]), sum);
      }
      hn::Store(sum, tag, sums + j * lanes);
    }
    return;
  }
  Vecs depth;
  WEBER_EACH_WAY(u) {
    depth[u] =
        find_level(chunk, u, x, mu, peak.top[u], peak.lead[u], hn::Load(tag, depths + u * lanes)).depth;
    hn::Store(depth[u], tag, depths + u * lanes);
    slope[u] = chunk.weight(u) * all(1 / mu);
    rival[u] = hn::IfThenElseZero(peak.top[u] > zeros(), rival[u]);
  }
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    Vecs terms;
    WEBER_EACH_WAY(u) {
      const Vec v = chunk.offset(x, u, j);
      const Vec drop = hn::Abs(v) - peak.top[u];
      const Vec taken = hn::IfThenElseZero(drop == zeros(), rival[u]);
      rival[u] = rival[u] - taken;
      terms[u] = with_sign_of(v, hn::MulSub(hn::Max(drop + depth[u], zeros()), slope[u], taken));
    }
    add_to(sums + j * lanes, terms);
  }
}

/// rho_mu = top - depth + mu |P|^2 / 2
template <std::size_t N>
HWY_INLINE Smoothed smooth_linf(const Chunk<N>& chunk, const double* x, double mu, const double* depths) {
  const Peak peak = find_peak(chunk, x);
  Smoothed pair{peak.top, {}};
  WEBER_EACH_WAY(u) {
    const Level level =
        find_level(chunk, u, x, mu, peak.top[u], peak.lead[u], hn::Load(tag, depths + u * lanes));
    pair.gap[u] = hn::MulSub(level.squares, all(0.5 / mu), level.depth);
  }
  return pair;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
