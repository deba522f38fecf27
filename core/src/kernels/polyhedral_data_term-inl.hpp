// DataTerm under l1 and linf.
#if defined(WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#undef WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#else
#define WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#endif

#include <algorithm>

#include "kernels/data_term.hpp"
#include "kernels/grouping-inl.hpp"
#include "kernels/live_axes-inl.hpp"
#include "kernels/smoothing_l1-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <Norm norm, std::size_t N>
class PolyhedralDataTerm final : public DataTerm {
 public:
  PolyhedralDataTerm(PointBlock points, std::size_t k)
      : count_(points.size()),
        points_(in_whole_chunks(std::move(points))),
        grouping_(points_),
        live_(points_, k, norm == Norm::linf && N == 0),
        sums_(k, points_.dimension()),
        peaks_(k),
        closest_chunks_(k) {
    if constexpr (norm == Norm::linf) depths_.resize(std::min(k * points_.size(), max_depths) + chunk_size);
  }

  void gradient(const Rows& centers, double mu, Rows& out) override {
    if (++calls_ % renew_period == 0) {
      if (calls_ % regroup_period == renew_period)
        grouping_.regroup(points_, count_, live_.every(), centers, mu);
      live_.renew(points_, centers, mu);
    }
    live_.check(centers, mu);
    sums_.clear();
    for (std::size_t i = 0; i < count_; i += chunk_size) add_gradient(i, centers, mu);
    sums_.write(1 / mu, out.flat());
  }

  double cost(const Rows& centers) override { return total<false>(centers, 0); }
  double smoothed_cost(const Rows& centers, double mu) override { return total<true>(centers, mu); }

  double released_cost(const Rows& centers, double mu) override {
    live_.check(centers, mu);
    double sum = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) sum += least_smoothed_distance(centers, l, mu);
    return sum;
  }

 private:
  static constexpr std::size_t max_depths = 1 << 20;
  static constexpr std::size_t renew_period = 32;
  static constexpr std::size_t regroup_period = 16 * renew_period;

  /// Weightless copies change no sum and no minimum.
  static PointBlock in_whole_chunks(PointBlock points) {
    while (points.size() % chunk_size != 0) {
      points.push(points, 0);
      points.set_weight(points.size() - 1, 0);
    }
    return points;
  }

  [[nodiscard]] HWY_INLINE Chunk<N> chunk_for(std::size_t first, std::size_t l) const {
    return {points_, first, norm == Norm::linf && N == 0 ? live_.of(first, l) : live_.every()};
  }

  /// The depths of the last iteration's linf projections, as guesses for the next. Only `gradient` changes
  /// them, so a line search sees one function, rounding included. Past max_depths, pairs share one place.
  double* depths(std::size_t first, std::size_t l) {
    return &depths_[std::min(first * peaks_.size() + l * chunk_size, max_depths)];
  }

  HWY_INLINE Smoothed smooth(std::size_t first, const Rows& centers, std::size_t l, double mu) {
    const Chunk<N> chunk = chunk_for(first, l);
    if constexpr (norm == Norm::l1) return smooth_l1(chunk, centers[l].data(), mu);
    if constexpr (norm == Norm::linf) return smooth_linf(chunk, centers[l].data(), mu, depths(first, l));
  }

  HWY_INLINE void add_gradient(std::size_t first, const Rows& centers, double mu) {
    const std::size_t k = centers.size();
    const std::size_t n = dimension_of<N>(points_);
    const double* x = centers.flat().data();
    double* sums = sums_.of(0);
    Peak* peaks = peaks_.data();
    Tiles best = repeated(infinity);
    for (std::size_t l = 0; l < k; ++l) {
      if constexpr (norm == Norm::l1) peaks[l].top = chunk_for(first, l).template distances<norm>(x + l * n);
      if constexpr (norm == Norm::linf) peaks[l] = find_peak(chunk_for(first, l), x + l * n);
      WEBER_EACH_WAY(u) best[u] = lesser(best[u], peaks[l].top[u]);
    }
    for (std::size_t l = 0; l < k; ++l, x += n, sums += n * tile) {
      Tiles rival;
      WEBER_EACH_WAY(u) rival[u] = unless(claim_nearest(peaks[l].top[u], best[u]), mu);
      if constexpr (norm == Norm::l1) add_l1_gradient(chunk_for(first, l), x, rival, mu, sums);
      if constexpr (norm == Norm::linf)
        add_linf_gradient(chunk_for(first, l), x, peaks[l], rival, mu, depths(first, l), sums);
    }
  }

  template <bool smoothed>
  double total(const Rows& centers, double mu) {
    live_.check(centers, mu);
    Tile sum = 0;
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      Tiles best = repeated(infinity);
      Tiles gaps = repeated(0);
      for (std::size_t l = 0; l < centers.size(); ++l) {
        const Smoothed pair = smoothed
                                  ? smooth(i, centers, l, mu)
                                  : Smoothed{chunk_for(i, l).template distances<norm>(centers[l].data()), {}};
        WEBER_EACH_WAY(u) {
          best[u] = lesser(best[u], pair.distance[u]);
          if constexpr (smoothed) gaps[u] = gaps[u] + pair.gap[u];
        }
      }
      WEBER_EACH_WAY(u) sum = mul_add(chunk_for(i, 0).weight(u), best[u] + gaps[u], sum);
    }
    return sum_of(sum);
  }

  // rho_mu is at least rho - slack, which rules out most chunks once the last winner has set the mark.
  HWY_INLINE double least_smoothed_distance(const Rows& centers, std::size_t l, double mu) {
    const double slack = mu / 2 * (norm == Norm::l1 ? static_cast<double>(centers.dimension()) : 1);
    double least = infinity;
    for (std::size_t seen = 0, i = closest_chunks_[l]; seen < count_; seen += chunk_size) {
      if (any_below(chunk_for(i, l).template distances<norm>(centers[l].data()), least + slack)) {
        const Smoothed pair = smooth(i, centers, l, mu);
        const double value = min_of(lesser(pair.distance[0] + pair.gap[0], pair.distance[1] + pair.gap[1]));
        if (value < least) {
          least = value;
          closest_chunks_[l] = i;
        }
      }
      i = i + chunk_size < count_ ? i + chunk_size : 0;
    }
    return least;
  }

  std::size_t count_;
  PointBlock points_;
  Grouping<norm, N> grouping_;
  LiveAxes live_;
  GradientSums sums_;
  std::vector<Peak, boost::alignment::aligned_allocator<Peak, 64>>
      peaks_;  ///< Of one chunk; `top` is the distance.
  std::vector<std::size_t> closest_chunks_;
  AlignedVector depths_;
  std::size_t calls_ = 0;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
