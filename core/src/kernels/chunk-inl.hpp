// Four vectors of points at once, which hides the latency of the sums under l1 and linf.
#if defined(WEBER_KERNELS_CHUNK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_CHUNK_INL
#undef WEBER_KERNELS_CHUNK_INL
#else
#define WEBER_KERNELS_CHUNK_INL
#endif

#include "kernels/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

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
  HWY_INLINE Vecs distances(const double* x) const {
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

/// rho, and rho_mu - rho.
struct Smoothed {
  Vecs distance;
  Vecs gap;
};

HWY_INLINE void add_to(double* sum, const Vecs& terms) {
  hn::Store(hn::Load(tag, sum) + ((terms[0] + terms[1]) + (terms[2] + terms[3])), tag, sum);
}

HWY_INLINE Vec lanewise_min(const Vecs& v) {
  return hn::Min(hn::Min(v[0], v[1]), hn::Min(v[2], v[3]));
}

HWY_INLINE bool any_below(const Vecs& v, double limit) {
  return any(lanewise_min(v) < all(limit));
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
