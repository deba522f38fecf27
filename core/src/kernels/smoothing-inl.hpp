// The smoothed l2, l1 and linf gauges between one center and a chunk of points.
#if defined(WEBER_KERNELS_SMOOTHING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SMOOTHING_INL
#undef WEBER_KERNELS_SMOOTHING_INL
#else
#define WEBER_KERNELS_SMOOTHING_INL
#endif

#include "kernels/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Kernels work on four vectors of points at once, which hides the latency of their sums.
constexpr std::size_t ways = 4;
constexpr std::size_t chunk_size = ways * lanes;
#define WEBER_EACH_WAY(u) _Pragma("GCC unroll 4") for (std::size_t u = 0; (u) < ways; ++(u))

struct Vecs {
  Vec way[ways];
  HWY_INLINE Vec& operator[](std::size_t u) { return way[u]; }
  HWY_INLINE const Vec& operator[](std::size_t u) const { return way[u]; }
};

HWY_INLINE Vecs repeated(Vec v) {
  return {{v, v, v, v}};
}

template <std::size_t N>
struct Chunk {
  HWY_INLINE Chunk(const PointBlock& points, std::size_t first)
      : dimension(points.dimension()), start(points.at(first)) {}

  [[nodiscard]] HWY_INLINE std::size_t n() const { return N != 0 ? N : dimension; }
  [[nodiscard]] HWY_INLINE Vec load(std::size_t u, std::size_t j) const {
    const std::size_t lane = u * lanes % PointBlock::tile;
    return coordinate(start + (u * lanes - lane) * (n() + 1) + lane, j);
  }
  [[nodiscard]] HWY_INLINE Vec weight(std::size_t u) const { return load(u, n()); }
  [[nodiscard]] HWY_INLINE Vec offset(const double* x, std::size_t u, std::size_t j) const {
    return all(x[j]) - load(u, j);
  }

  template <Norm norm>
  HWY_INLINE Vecs keys(const double* x) const {
    Vecs key;
    WEBER_EACH_WAY(u) key[u] = first_key<norm>(offset(x, u, 0));
    for (std::size_t j = 1; j < n(); ++j) {
      WEBER_EACH_WAY(u) key[u] = extend_key<norm>(key[u], offset(x, u, j));
    }
    return key;
  }

  std::size_t dimension;
  const double* start;
};

/// The pairs' keys, and rho_mu - rho.
struct Smoothed {
  Vecs key;
  Vecs gap;
};

HWY_INLINE void add_to(double* sum, const Vecs& terms) {
  hn::Store(hn::Load(tag, sum) + ((terms[0] + terms[1]) + (terms[2] + terms[3])), tag, sum);
}

// l2. The polar is the unit ball, so P(v / mu) = v / max(|v|, mu), and the subgradient is v / |v|.

/// What is left of P - subgradient, as a multiple of v, for a center that is not the nearest.
HWY_INLINE Vec l2_rival_factor(Vec key, double mu) {
  const Mask inside = hn::And(key<all(mu * mu), key> zeros());
  return hn::IfThenElseZero(inside, all(1 / mu) - all(1) / hn::Sqrt(key));
}

template <std::size_t N>
HWY_INLINE void add_l2_gradient(const Chunk<N>& chunk, const double* x, const Vecs& factor, double* sums) {
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    Vec sum = hn::Load(tag, sums + j * lanes);
    WEBER_EACH_WAY(u) sum = hn::MulAdd(factor[u], chunk.offset(x, u, j), sum);
    hn::Store(sum, tag, sums + j * lanes);
  }
}

HWY_INLINE bool any_below(const Vecs& v, double limit) {
  return any(hn::Min(hn::Min(v[0], v[1]), hn::Min(v[2], v[3])) < all(limit));
}

template <std::size_t N>
HWY_INLINE Smoothed smooth_l2(const Chunk<N>& chunk, const double* x, double mu) {
  Smoothed pair{chunk.template keys<Norm::l2>(x), repeated(all(-mu / 2))};
  if (!any_below(pair.key, mu * mu)) return pair;
  WEBER_EACH_WAY(u) {
    const Vec depth = hn::Max(all(mu) - root(pair.key[u]), zeros());
    pair.gap[u] = hn::MulAdd(depth * depth, all(0.5 / mu), pair.gap[u]);
  }
  return pair;
}

// l1. The polar is the cube, so P clamps each coordinate, and rho_mu is a sum of Huber functions.

/// `rival` is the weight where the center is not the nearest, and 0 elsewhere.
template <std::size_t N>
HWY_INLINE void add_l1_gradient(const Chunk<N>& chunk, const double* x, const Vecs& rival, double mu,
                                double* sums) {
  Vecs slope;
  WEBER_EACH_WAY(u) slope[u] = chunk.weight(u) * all(1 / mu);
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    Vecs terms;
    WEBER_EACH_WAY(u) {
      const Vec v = chunk.offset(x, u, j);
      const Vec size = hn::MulSub(hn::Min(hn::Abs(v), all(mu)), slope[u], rival[u]);
      terms[u] = hn::IfThenZeroElse(v == zeros(), hn::Xor(size, hn::And(v, hn::SignBit(tag))));
    }
    add_to(sums + j * lanes, terms);
  }
}

template <std::size_t N>
HWY_INLINE Smoothed smooth_l1(const Chunk<N>& chunk, const double* x, double mu) {
  Smoothed pair{repeated(zeros()), repeated(zeros())};
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Vec size = hn::Abs(chunk.offset(x, u, j));
      const Vec inner = hn::Min(size, all(mu));
      pair.key[u] = pair.key[u] + size;
      pair.gap[u] = hn::MulAdd(inner, hn::MulSub(inner, all(0.5 / mu), all(1)), pair.gap[u]);
    }
  }
  return pair;
}

// linf. The polar is the l1 ball: mu |P_j| = max(|v_j| - top + depth, 0), where top = max_j |v_j|, and the
// depth makes these sum to mu, or is top when v / mu lies inside. Measuring from the top avoids cancellation.

struct Peak {
  Vecs top;
  Vecs depth;
  bool alone;  ///< In every pair one coordinate leads by mu or more, so that P is the subgradient.

  [[nodiscard]] HWY_INLINE Vec excess(Vec v, std::size_t u) const {
    return hn::Max((hn::Abs(v) - top[u]) + depth[u], zeros());
  }
};

/// Michelot's iteration: Newton steps on the depth, which end when no more coordinates drop out.
template <std::size_t N>
HWY_INLINE void settle_depth(const Chunk<N>& chunk, const double* x, double mu, Peak& peak) {
  for (std::size_t round = 2; round < chunk.n(); ++round) {
    Vecs surplus = repeated(all(-mu));
    Vecs count = repeated(zeros());
    for (std::size_t j = 0; j < chunk.n(); ++j) {
      WEBER_EACH_WAY(u) {
        const Vec excess = peak.excess(chunk.offset(x, u, j), u);
        surplus[u] = surplus[u] + excess;
        count[u] = hn::IfThenElse(excess > zeros(), count[u] + all(1), count[u]);
      }
    }
    const Vec worst = hn::Max(hn::Max(surplus[0], surplus[1]), hn::Max(surplus[2], surplus[3]));
    if (!any(worst > all(1e-14 * mu))) return;
    WEBER_EACH_WAY(u)
    peak.depth[u] = peak.depth[u] - hn::Max(surplus[u], zeros()) / hn::Max(count[u], all(1));
  }
}

template <std::size_t N>
HWY_INLINE Peak find_peak(const Chunk<N>& chunk, const double* x, double mu) {
  Peak peak;
  Vecs second = repeated(zeros());
  WEBER_EACH_WAY(u) peak.top[u] = hn::Abs(chunk.offset(x, u, 0));
  for (std::size_t j = 1; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Vec size = hn::Abs(chunk.offset(x, u, j));
      second[u] = hn::Max(second[u], hn::Min(peak.top[u], size));
      peak.top[u] = hn::Max(peak.top[u], size);
    }
  }
  Vecs lead;
  WEBER_EACH_WAY(u) {
    lead[u] = peak.top[u] - second[u];
    // Exact when at most two coordinates take part, and an upper bound otherwise.
    peak.depth[u] = hn::Min(hn::Min(peak.top[u], all(mu)), (lead[u] + all(mu)) * all(0.5));
  }
  peak.alone = !any_below(lead, mu);
  if (!peak.alone) settle_depth(chunk, x, mu, peak);
  return peak;
}

/// The subgradient is the sign of the first largest coordinate.
template <std::size_t N>
HWY_INLINE void add_linf_gradient(const Chunk<N>& chunk, const double* x, Vecs rival, double mu,
                                  double* sums) {
  const Peak peak = find_peak(chunk, x, mu);
  Vecs slope;
  if (peak.alone) {
    WEBER_EACH_WAY(u) slope[u] = chunk.weight(u) - rival[u];
    for (std::size_t j = 0; j < chunk.n(); ++j) {
      Vecs terms;
      WEBER_EACH_WAY(u) {
        const Vec v = chunk.offset(x, u, j);
        terms[u] = hn::IfThenElseZero(hn::Abs(v) == peak.top[u], hn::CopySignToAbs(slope[u], v));
      }
      add_to(sums + j * lanes, terms);
    }
    return;
  }
  WEBER_EACH_WAY(u) {
    slope[u] = chunk.weight(u) * all(1 / mu);
    rival[u] = hn::IfThenElseZero(peak.top[u] > zeros(), rival[u]);
  }
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    Vecs terms;
    WEBER_EACH_WAY(u) {
      const Vec v = chunk.offset(x, u, j);
      const Mask is_top = hn::Abs(v) == peak.top[u];
      const Vec size = hn::MulSub(peak.excess(v, u), slope[u], hn::IfThenElseZero(is_top, rival[u]));
      rival[u] = hn::IfThenZeroElse(is_top, rival[u]);
      terms[u] = hn::Xor(size, hn::And(v, hn::SignBit(tag)));
    }
    add_to(sums + j * lanes, terms);
  }
}

/// rho_mu = top - depth + mu |P|^2 / 2
template <std::size_t N>
HWY_INLINE Smoothed smooth_linf(const Chunk<N>& chunk, const double* x, double mu) {
  const Peak peak = find_peak(chunk, x, mu);
  Smoothed pair{peak.top, repeated(all(-mu / 2))};
  if (peak.alone) return pair;
  Vecs squares = repeated(zeros());
  for (std::size_t j = 0; j < chunk.n(); ++j) {
    WEBER_EACH_WAY(u) {
      const Vec excess = peak.excess(chunk.offset(x, u, j), u);
      squares[u] = hn::MulAdd(excess, excess, squares[u]);
    }
  }
  WEBER_EACH_WAY(u) pair.gap[u] = hn::MulSub(squares[u], all(0.5 / mu), peak.depth[u]);
  return pair;
}

template <Norm norm, std::size_t N>
HWY_INLINE Smoothed smooth(const Chunk<N>& chunk, const double* x, double mu) {
  if constexpr (norm == Norm::l2) return smooth_l2(chunk, x, mu);
  if constexpr (norm == Norm::l1) return smooth_l1(chunk, x, mu);
  if constexpr (norm == Norm::linf) return smooth_linf(chunk, x, mu);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
