// Two tiles of points at once, which hides the latency of the sums under l1 and linf.
#if defined(WEBER_KERNELS_CHUNK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_CHUNK_INL
#undef WEBER_KERNELS_CHUNK_INL
#else
#define WEBER_KERNELS_CHUNK_INL
#endif

#include "kernels/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

constexpr std::size_t ways = 2;
constexpr std::size_t chunk_size = ways * tile;
#define WEBER_EACH_WAY(u) _Pragma("GCC unroll 2") for (std::size_t u = 0; (u) < ways; ++(u))

struct Tiles {
  Tile way[ways];
  HWY_INLINE Tile& operator[](std::size_t u) { return way[u]; }
  HWY_INLINE const Tile& operator[](std::size_t u) const { return way[u]; }
};

HWY_INLINE Tiles repeated(Tile v) {
  return {{v, v}};
}

using Axes = std::span<const std::uint32_t>;

template <std::size_t N>
struct Chunk {
  HWY_INLINE Chunk(const PointBlock& points, std::size_t first, Axes live)
      : dimension(points.dimension()), start(points.at(first)), axes(live) {}

  [[nodiscard]] HWY_INLINE std::size_t n() const { return N != 0 ? N : dimension; }
  [[nodiscard]] HWY_INLINE const double* place(std::size_t u) const { return start + u * tile * (n() + 1); }
  [[nodiscard]] HWY_INLINE Tile weight(std::size_t u) const { return column(place(u), n()); }
  [[nodiscard]] HWY_INLINE Tile offset(const double* x, std::size_t u, std::size_t j) const {
    return x[j] - column(place(u), j);
  }

  /// The coordinates that take part are axis(0) to axis(axis_count() - 1).
  [[nodiscard]] HWY_INLINE std::size_t axis_count() const { return N != 0 ? N : axes.size(); }
  [[nodiscard]] HWY_INLINE std::size_t axis(std::size_t a) const { return N != 0 ? a : axes[a]; }

  template <Norm norm>
  HWY_INLINE Tiles distances(const double* x) const {
    Tiles key;
    WEBER_EACH_WAY(u) key[u] = size_of(offset(x, u, norm == Norm::l1 ? 0 : axis(0)));
    for (std::size_t a = 1; a < axis_count(); ++a) {
      const std::size_t j = norm == Norm::l1 ? a : axis(a);
      WEBER_EACH_WAY(u) {
        const Tile v = offset(x, u, j);
        key[u] = norm == Norm::l1 ? key[u] + size_of(v) : larger_size(key[u], v);
      }
    }
    return key;
  }

  std::size_t dimension;
  const double* start;
  Axes axes;
};

/// rho, and rho_mu - rho.
struct Smoothed {
  Tiles distance;
  Tiles gap;
};

HWY_INLINE bool any_below(const Tiles& v, double limit) {
  return any(lesser(v[0], v[1]) < limit);
}

HWY_INLINE bool any_positive(const Tiles& v) {
  return any(greater(v[0], v[1]) > 0);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
