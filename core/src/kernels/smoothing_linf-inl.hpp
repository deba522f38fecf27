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
  Tiles top;
  Tiles lead;
};

template <std::size_t N>
HWY_INLINE Peak find_peak(const Chunk<N>& chunk, const double* x) {
  Peak peak;
  Tiles second = repeated(0);
  WEBER_EACH_WAY(u) peak.top[u] = size_of(chunk.offset(x, u, chunk.axis(0)));
  for (std::size_t a = 1; a < chunk.axis_count(); ++a) {
    const std::size_t j = chunk.axis(a);
    WEBER_EACH_WAY(u) {
      const Tile v = chunk.offset(x, u, j);
      second[u] = greater(second[u], smaller_size(peak.top[u], v));
      peak.top[u] = larger_size(peak.top[u], v);
    }
  }
  WEBER_EACH_WAY(u) peak.lead[u] = peak.top[u] - second[u];
  return peak;
}

/// One tile of projections: the depth, and the sum of squares of mu P.
struct Level {
  Tile depth;
  Tile squares;
};

/// Michelot's iteration: Newton steps on the depth. A step that passes no coordinate is exact, so from a good
/// guess one is enough.
template <std::size_t N>
HWY_INLINE Level find_level(const Chunk<N>& chunk, std::size_t u, const double* x, double mu, Tile top,
                            Tile lead, Tile guess) {
  // Exact when at most two coordinates take part, and an upper bound otherwise.
  const Tile bound = lesser(lesser(top, mu), (lead + mu) * 0.5);
  if (chunk.axis_count() <= 2 || !any(lead < mu)) {
    const Tile second = greater(bound - lead, 0);
    return {bound, mul_add(second, second, bound * bound)};
  }
  Tile depth = choose(guess > 0, lesser(guess, bound), bound);
  for (std::size_t round = 0;; ++round) {
    Tile sum = 0;
    Tile count = 0;
    Tile squares = 0;
    Tile clearance = infinity;
    for (std::size_t a = 0; a < chunk.axis_count(); ++a) {
      const std::size_t j = chunk.axis(a);
      const Tile height = (size_of(chunk.offset(x, u, j)) - top) + depth;
      const Flags above = height > 0;
      sum = sum + only_if(above, height);
      count = count + only_if(above, 1);
      squares = mul_add(only_if(above, height), height, squares);
      clearance = smaller_size(clearance, height);
    }
    const Tile step = lesser((mu - sum) / greater(count, 1), bound - depth);
    depth = depth + step;
    if (round > chunk.n() || !any(size_of(step) > clearance + 1e-15 * mu))
      return {depth, mul_add(step, mul_add(step, count, sum + sum), squares)};
  }
}

/// Where one coordinate leads by mu, P is the subgradient, and only the nearest center is pulled.
template <std::size_t N>
HWY_INLINE void add_clear_linf_gradient(const Chunk<N>& chunk, const double* x, const Tiles& top,
                                        const Tiles& rival, double mu, double* sums) {
  Tiles pull;
  WEBER_EACH_WAY(u) pull[u] = chunk.weight(u) * (mu - rival[u]);
  if (!any_positive(pull)) return;
  for (std::size_t a = 0; a < chunk.axis_count(); ++a) {
    const std::size_t j = chunk.axis(a);
    Tile sum = column(sums, j);
    WEBER_EACH_WAY(u) {
      const Tile v = chunk.offset(x, u, j);
      sum = sum + only_if(equal(size_of(v), top[u]), with_sign_of(v, pull[u]));
    }
    store(sum, sums + j * tile);
  }
}

/// Adds mu times the gradient. The subgradient is the sign of the first largest coordinate. `rival` is mu
/// where the center is not the nearest. `depths` holds guesses, and gets the new depths.
template <std::size_t N>
HWY_INLINE void add_linf_gradient(const Chunk<N>& chunk, const double* x, const Peak& peak,
                                  const Tiles& rival, double mu, double* depths, double* sums) {
  if (!any_below(peak.lead, mu)) return add_clear_linf_gradient(chunk, x, peak.top, rival, mu, sums);
  WEBER_EACH_WAY(u) {
    const Tile top = peak.top[u];
    const Tile depth = find_level(chunk, u, x, mu, top, peak.lead[u], column(depths, u)).depth;
    store(depth, depths + u * tile);
    const Tile weight = chunk.weight(u);
    Tile owed = only_if(top > 0, rival[u]);
    const auto add = [&](auto has_rival) HWY_ATTR {
      for (std::size_t a = 0; a < chunk.axis_count(); ++a) {
        const std::size_t j = chunk.axis(a);
        const Tile v = chunk.offset(x, u, j);
        const Tile drop = size_of(v) - top;
        Tile size = greater(drop + depth, 0);
        if constexpr (has_rival) {
          const Flags is_top = equal(drop, 0);
          size = size - only_if(is_top, owed);
          owed = unless(is_top, owed);
        }
        store(mul_add(with_sign_of(v, weight), size, column(sums, j)), sums + j * tile);
      }
    };
    any(owed > 0) ? add(std::true_type{}) : add(std::false_type{});
  }
}

/// rho_mu = top - depth + mu |P|^2 / 2
template <std::size_t N>
HWY_INLINE Smoothed smooth_linf(const Chunk<N>& chunk, const double* x, double mu, const double* depths) {
  const Peak peak = find_peak(chunk, x);
  Smoothed pair{peak.top, {}};
  WEBER_EACH_WAY(u) {
    const Level level = find_level(chunk, u, x, mu, peak.top[u], peak.lead[u], column(depths, u));
    pair.gap[u] = level.squares * (0.5 / mu) - level.depth;
  }
  return pair;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
