// DataTerm under l1 and linf.
#if defined(WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#undef WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#else
#define WEBER_KERNELS_POLYHEDRAL_DATA_TERM_INL
#endif

#include <algorithm>
#include <array>
#include <numeric>

#include "kernels/data_term.hpp"
#include "kernels/smoothing_l1-inl.hpp"
#include "kernels/smoothing_linf-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <Norm norm, std::size_t N>
class PolyhedralDataTerm final : public DataTerm {
 public:
  PolyhedralDataTerm(PointBlock points, std::size_t k)
      : points_(std::move(points)),
        count_(points_.size()),
        sums_(k * points_.dimension() * lanes),
        peaks_(k),
        closest_chunks_(k) {
    // Weightless copies change no sum and no minimum.
    while (points_.size() % (ways * PointBlock::tile) != 0) {
      points_.push(points_, 0);
      points_.set_weight(points_.size() - 1, 0);
    }
    if constexpr (norm == Norm::linf) {
      depths_.resize(std::min(k * points_.size(), max_depths) + chunk_size);
      spare_ = points_;
      kinds_.resize(points_.size());
    }
  }

  void gradient(const Rows& centers, double mu, Rows& out) override {
    if (norm == Norm::linf && ++calls_ % regroup_period == 0) regroup(centers, mu);
    std::fill(sums_.begin(), sums_.end(), 0.0);
    for (std::size_t i = 0; i < count_; i += chunk_size) add_gradient(i, centers, mu);
    const Span flat = out.flat();
    for (std::size_t j = 0; j < flat.size(); ++j) flat[j] = sum_of(hn::Load(tag, &sums_[j * lanes]));
  }

  double cost(const Rows& centers) override { return total<false>(centers, 0); }
  double smoothed_cost(const Rows& centers, double mu) override { return total<true>(centers, mu); }

  double released_cost(const Rows& centers, double mu) override {
    double sum = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) sum += least_smoothed_distance(centers, l, mu);
    return sum;
  }

 private:
  static constexpr std::size_t max_depths = 1 << 20;
  static constexpr std::size_t regroup_period = 200;
  static constexpr std::size_t sorted_centers = 4;

  /// Under linf a chunk is as slow as its hardest pair. So points go together that have the same nearest
  /// center, and a close second coordinate towards the same centers.
  void regroup(const Rows& centers, double mu) {
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      Vecs best = repeated(all(infinity));
      Vecs nearest = repeated(zeros());
      Vecs close = repeated(zeros());
      for (std::size_t l = 0; l < std::min(centers.size(), sorted_centers); ++l) {
        const Peak peak = find_peak(Chunk<N>(points_, i), centers[l].data());
        WEBER_EACH_WAY(u) {
          close[u] = close[u] + hn::IfThenElseZero(peak.lead[u] < all(1.5 * mu), all(sorted_centers << l));
          nearest[u] = hn::IfThenElse(peak.top[u] < best[u], all(static_cast<double>(l)), nearest[u]);
          best[u] = hn::Min(best[u], peak.top[u]);
        }
      }
      WEBER_EACH_WAY(u) hn::Store(close[u] + nearest[u], tag, &kinds_[i + u * lanes]);
    }
    std::array<std::size_t, (sorted_centers << sorted_centers) + 1> places{};
    for (std::size_t i = 0; i < count_; ++i) ++places[static_cast<std::uint32_t>(kinds_[i]) + 1];
    std::partial_sum(places.begin(), places.end(), places.begin());
    for (std::size_t i = 0; i < count_; ++i)
      spare_.copy(places[static_cast<std::uint32_t>(kinds_[i])]++, points_, i);
    std::swap(points_, spare_);
  }

  /// The depths of the last iteration's linf projections, as guesses for the next. Only `gradient` changes
  /// them, so a line search sees one function, rounding included. Past max_depths, pairs share one place.
  double* depths(std::size_t first, std::size_t l) {
    return &depths_[std::min(first * peaks_.size() + l * chunk_size, max_depths)];
  }

  HWY_INLINE Smoothed smooth(std::size_t first, const Rows& centers, std::size_t l, double mu) {
    const Chunk<N> chunk(points_, first);
    if constexpr (norm == Norm::l1) return smooth_l1(chunk, centers[l].data(), mu);
    if constexpr (norm == Norm::linf) return smooth_linf(chunk, centers[l].data(), mu, depths(first, l));
  }

  HWY_INLINE void add_gradient(std::size_t first, const Rows& centers, double mu) {
    const Chunk<N> chunk(points_, first);
    Vecs best = repeated(all(infinity));
    for (std::size_t l = 0; l < centers.size(); ++l) {
      if constexpr (norm == Norm::l1) peaks_[l].top = chunk.template distances<norm>(centers[l].data());
      if constexpr (norm == Norm::linf) peaks_[l] = find_peak(chunk, centers[l].data());
      WEBER_EACH_WAY(u) best[u] = hn::Min(best[u], peaks_[l].top[u]);
    }
    for (std::size_t l = 0; l < centers.size(); ++l) {
      Vecs rival;
      WEBER_EACH_WAY(u) {
        const Mask nearest = peaks_[l].top[u] == best[u];
        best[u] = hn::IfThenElse(nearest, all(-1), best[u]);  // A tie goes to the first center.
        rival[u] = hn::IfThenZeroElse(nearest, chunk.weight(u));
      }
      const double* x = centers[l].data();
      double* sums = &sums_[l * chunk.n() * lanes];
      if constexpr (norm == Norm::l1) add_l1_gradient(chunk, x, rival, mu, sums);
      if constexpr (norm == Norm::linf)
        add_linf_gradient(chunk, x, peaks_[l], rival, mu, depths(first, l), sums);
    }
  }

  template <bool smoothed>
  double total(const Rows& centers, double mu) {
    Vec sum = zeros();
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      const Chunk<N> chunk(points_, i);
      Vecs best = repeated(all(infinity));
      Vecs gaps = repeated(zeros());
      for (std::size_t l = 0; l < centers.size(); ++l) {
        const Smoothed pair = smoothed ? smooth(i, centers, l, mu)
                                       : Smoothed{chunk.template distances<norm>(centers[l].data()), {}};
        WEBER_EACH_WAY(u) {
          best[u] = hn::Min(best[u], pair.distance[u]);
          if constexpr (smoothed) gaps[u] = gaps[u] + pair.gap[u];
        }
      }
      WEBER_EACH_WAY(u) sum = hn::MulAdd(chunk.weight(u), best[u] + gaps[u], sum);
    }
    return sum_of(sum);
  }

  // rho_mu is at least rho - slack, which rules out most chunks once the last winner has set the mark.
  HWY_INLINE double least_smoothed_distance(const Rows& centers, std::size_t l, double mu) {
    const double slack = mu / 2 * (norm == Norm::l1 ? static_cast<double>(centers.dimension()) : 1);
    double least = infinity;
    for (std::size_t seen = 0, i = closest_chunks_[l]; seen < count_; seen += chunk_size) {
      if (any_below(Chunk<N>(points_, i).template distances<norm>(centers[l].data()), least + slack)) {
        Smoothed pair = smooth(i, centers, l, mu);
        WEBER_EACH_WAY(u) pair.distance[u] = pair.distance[u] + pair.gap[u];
        if (const double value = min_of(lanewise_min(pair.distance)); value < least) {
          least = value;
          closest_chunks_[l] = i;
        }
      }
      i = i + chunk_size < count_ ? i + chunk_size : 0;
    }
    return least;
  }

  PointBlock points_;
  std::size_t count_;
  AlignedVector sums_;
  std::vector<Peak, boost::alignment::aligned_allocator<Peak, 64>>
      peaks_;  ///< Of one chunk; `top` is the distance.
  std::vector<std::size_t> closest_chunks_;
  AlignedVector depths_;
  std::size_t calls_ = 0;
  PointBlock spare_;
  AlignedVector kinds_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
