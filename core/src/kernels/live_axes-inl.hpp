// Under linf, most coordinates of a chunk lie far below the largest, and stay so while a center moves a
// little.
#if defined(WEBER_KERNELS_LIVE_AXES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_LIVE_AXES_INL
#undef WEBER_KERNELS_LIVE_AXES_INL
#else
#define WEBER_KERNELS_LIVE_AXES_INL
#endif

#include <numeric>

#include "kernels/chunk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// For each chunk and center, the coordinates that can come within mu of the largest while that center stays
/// near an anchor. The others add nothing to the gauge, its smoothing or its gradient.
class LiveAxes {
 public:
  /// Unless `wanted`, every coordinate stays live.
  LiveAxes(const PointBlock& points, std::size_t k, bool wanted)
      : n_(points.dimension()), every_(n_), anchor_(k, n_), leeway_(k, -1), is_valid_(k) {
    std::iota(every_.begin(), every_.end(), 0);
    if (wanted && k <= max_centers) lists_.resize(points.size() / chunk_size * k * (n_ + 1));
  }

  [[nodiscard]] Axes every() const { return every_; }

  /// Call this before `of`, whenever the centers or mu have changed.
  void check(const Rows& centers, double mu) {
    for (std::size_t l = 0; l < centers.size() && !lists_.empty(); ++l)
      is_valid_[l] = mu <= mu_ && moved(centers, l) <= leeway_[l] ? 1 : 0;
  }

  [[nodiscard]] HWY_INLINE Axes of(std::size_t first, std::size_t l) const {
    if (is_valid_[l] == 0) return every_;
    const std::uint32_t* list = &lists_[place(first, l)];
    return {list + 1, list[0]};
  }

  /// Each center gets half as much room again as it has moved since the last call.
  void renew(const PointBlock& points, const Rows& centers, double mu) {
    mu_ = mu;
    for (std::size_t l = 0; l < centers.size() && !lists_.empty(); ++l) {
      leeway_[l] = 1.5 * moved(centers, l) + mu / 16;
      assign(anchor_[l], centers[l]);
      for (std::size_t first = 0; first < points.size(); first += chunk_size)
        list(Chunk<0>(points, first, every_), l, &lists_[place(first, l)]);
    }
  }

 private:
  static constexpr std::size_t max_centers = 32;  ///< Then the lists are as large as the points.

  [[nodiscard]] std::size_t place(std::size_t first, std::size_t l) const {
    return (first / chunk_size * leeway_.size() + l) * (n_ + 1);
  }

  [[nodiscard]] double moved(const Rows& centers, std::size_t l) const {
    double most = 0;
    for (std::size_t j = 0; j < n_; ++j) most = std::max(most, std::abs(centers[l][j] - anchor_[l][j]));
    return most;
  }

  /// Writes the count, and then the coordinates.
  void list(const Chunk<0>& chunk, std::size_t l, std::uint32_t* out) const {
    const double* x = anchor_[l].data();
    Tiles floor = chunk.distances<Norm::linf>(x);
    // The factors keep rounding on the safe side.
    WEBER_EACH_WAY(u) floor[u] = floor[u] * (1 - 1e-14) - 1.001 * (mu_ + 2 * leeway_[l]);
    std::uint32_t count = 0;
    for (std::uint32_t j = 0; j < n_; ++j) {
      Tiles height;
      WEBER_EACH_WAY(u) height[u] = size_of(chunk.offset(x, u, j)) - floor[u];
      out[count + 1] = j;
      count += any_positive(height) ? 1 : 0;
    }
    out[0] = count;
  }

  std::size_t n_;
  std::vector<std::uint32_t> every_;
  Rows anchor_;
  std::vector<double> leeway_;
  std::vector<std::uint32_t> is_valid_;
  double mu_ = 0;
  std::vector<std::uint32_t> lists_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
