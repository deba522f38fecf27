// Under l1 and linf a chunk is as slow as its hardest pair, so points that are alike should share chunks.
#if defined(WEBER_KERNELS_GROUPING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_GROUPING_INL
#undef WEBER_KERNELS_GROUPING_INL
#else
#define WEBER_KERNELS_GROUPING_INL
#endif

#include <algorithm>
#include <numeric>

#include "kernels/smoothing_linf-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Orders points by their nearest center and, under linf, by the centers towards which they have a close
/// second coordinate, and by their largest coordinates. It reuses its memory.
template <Norm norm, std::size_t N>
class Grouping {
 public:
  explicit Grouping(const PointBlock& points)
      : spare_(points), kinds_(points.size()), order_(points.size()) {}

  /// The first `count` points take part.
  void regroup(PointBlock& points, std::size_t count, Axes every, const Rows& centers, double mu) {
    for (std::size_t i = 0; i < count; i += chunk_size)
      classify(Chunk<N>(points, i, every), centers, mu, &kinds_[i]);
    for (std::size_t i = 0; i < count; ++i) order_[i] = static_cast<std::uint64_t>(kinds_[i]) << 32 | i;
    std::sort(order_.begin(), order_.begin() + static_cast<std::ptrdiff_t>(count));
    for (std::size_t i = 0; i < count; ++i) spare_.copy(i, points, static_cast<std::uint32_t>(order_[i]));
    std::swap(points, spare_);
  }

 private:
  static constexpr std::size_t sorted_centers = 4;
  static constexpr std::size_t sorted_axes = 64;  ///< So that a kind fits 32 bits.

  static void classify(const Chunk<N>& chunk, const Rows& centers, double mu, double* kinds) {
    Tiles best = repeated(infinity);
    Tiles nearest = repeated(0);
    Tiles close = repeated(0);
    Tiles tops = repeated(0);
    for (std::size_t l = 0; l < std::min(centers.size(), sorted_centers); ++l) {
      const double* x = centers[l].data();
      const Peak peak = norm == Norm::l1 ? Peak{chunk.template distances<norm>(x), repeated(infinity)}
                                         : find_peak(chunk, x);
      WEBER_EACH_WAY(u) {
        close[u] = close[u] + only_if(peak.lead[u] < 1.5 * mu, static_cast<double>(sorted_centers << l));
        nearest[u] = choose(peak.top[u] < best[u], static_cast<double>(l), nearest[u]);
        best[u] = lesser(best[u], peak.top[u]);
        Tile top = 0;
        for (std::size_t j = 0; norm == Norm::linf && N == 0 && j < chunk.n(); ++j)
          top = choose(equal(size_of(chunk.offset(x, u, j)), peak.top[u]),
                       static_cast<double>(j % sorted_axes), top);
        tops[u] = tops[u] * sorted_axes + top;
      }
    }
    WEBER_EACH_WAY(u) store((close[u] + nearest[u]) * 0x1p24 + tops[u], kinds + u * tile);
  }

  PointBlock spare_;
  AlignedVector kinds_;
  std::vector<std::uint64_t> order_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
