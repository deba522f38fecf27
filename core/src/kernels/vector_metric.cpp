// Metric for l2, l1, linf and the sphere, where the l2 chord orders distances as the angle does.
#include <algorithm>
#include <bit>

#include "kernels/metric.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_metric.cpp"
#include <hwy/foreach_target.h>

#include "kernels/cluster_sums-inl.hpp"
#include "kernels/screen-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// The best center so far for one vector of points.
struct Contest {
  Vec key;
  Vec center;

  HWY_INLINE void offer(Vec other_key, Index other) {
    center = hn::IfThenElse(other_key < key, all(other), center);
    key = hn::Min(key, other_key);
  }
};

template <Norm norm, std::size_t N>
HWY_INLINE void hold_contest(const double* place, const Rows& centers, Indices candidates, Contest& best) {
  const std::size_t n = N != 0 ? N : centers.dimension();
  const double* first = centers.flat().data();
  std::size_t c = 0;
  if constexpr (N == 0) {  // Four long sums at once share their loads and hide their latency.
    for (; c + 4 <= candidates.size(); c += 4) {
      const double* x[4];
      Vec key[4];
      for (std::size_t u = 0; u < 4; ++u) {
        x[u] = first + candidates[c + u] * n;
        key[u] = zeros();
      }
      for (std::size_t j = 0; j < n; ++j) {
        const Vec a = coordinate(place, j);
        for (std::size_t u = 0; u < 4; ++u) key[u] = extend_key<norm>(key[u], a - all(x[u][j]));
      }
      for (std::size_t u = 0; u < 4; ++u) best.offer(key[u], candidates[c + u]);
    }
  }
  for (; c < candidates.size(); ++c)
    best.offer(key_between<norm>(first + candidates[c] * n, place, n), candidates[c]);
}

template <Norm norm, std::size_t N, bool sphere = false>
class VectorMetric final : public Metric {
 public:
  void distances(const PointBlock& points, ConstSpan center, double* out) const override {
    for (std::size_t i = 0; i < points.size(); i += lanes) {
      hn::StoreU(to_distance(key_between<norm>(center.data(), points.at(i), dimension_of<N>(points))), tag,
                 out + i);
    }
  }

  void nearest(const PointBlock& points, const Rows& centers, Indices candidates, Index* labels,
               double* out) const override {
    if constexpr (norm == Norm::l2 && N == 0) {
      if (Screen::pays(points, candidates) && Screen{}.nearest(points, centers, candidates, labels, out))
        return;
    }
    for (std::size_t i = 0; i < points.size(); i += lanes) {
      Contest best{all(infinity), all(candidates[0])};
      hold_contest<norm, N>(points.at(i), centers, candidates, best);
      hn::StoreU(best.center, tag, out + i);
      for (std::size_t lane = i; lane < i + lanes; ++lane) labels[lane] = static_cast<Index>(out[lane]);
      hn::StoreU(to_distance(best.key), tag, out + i);
    }
  }

  double find_transfers(const PointBlock& points, const Rows& centers, Index own, Indices rivals,
                        std::vector<Transfer>& out) const override {
    const std::size_t n = dimension_of<N>(points);
    Vec longest = zeros();
    for (std::size_t i = 0; i < points.size(); i += lanes) {
      const double* place = points.at(i);
      const Vec own_key = hn::IfThenElseZero(coordinate(place, n) > zeros(),
                                             key_between<norm>(centers[own].data(), place, n));
      Contest best{own_key, all(own)};
      hold_contest<norm, N>(place, centers, rivals, best);
      const Mask leaves = best.key < own_key;
      longest = hn::Max(longest, hn::IfThenZeroElse(leaves, own_key));
      if (HWY_LIKELY(!any(leaves))) continue;
      HWY_ALIGN double winners[lanes];
      hn::Store(best.center, tag, winners);
      for (unsigned bits = bits_of(leaves); bits != 0; bits &= bits - 1) {
        const int lane = std::countr_zero(bits);
        out.push_back({static_cast<Index>(i + lane), static_cast<Index>(winners[lane])});
      }
    }
    return 2 * (norm == Norm::l2 ? std::sqrt(max_of(longest)) : max_of(longest));
  }

  [[nodiscard]] double round_trip(ConstSpan a, ConstSpan b) const override {
    if constexpr (norm == Norm::l2) return 2 * distance(a, b);
    double size = 0;
    for (std::size_t j = 0; j < a.size(); ++j) {
      size = norm == Norm::l1 ? size + std::abs(a[j] - b[j]) : std::max(size, std::abs(a[j] - b[j]));
    }
    return 2 * size;
  }

  void find_contacts(const PointBlock& centers, ConstSpan position, Index own,
                     std::vector<Contact>& out) const override {
    const std::size_t n = dimension_of<N>(centers);
    const Vec own_reach = first_key<norm>(all(centers.weight(own)));
    const std::size_t count = centers.size();
    for (std::size_t i = 0; i < count; i += lanes) {
      const double* place = centers.at(i);
      const Vec key = key_between<norm>(position.data(), place, n);
      const Vec reach = first_key<norm>(coordinate(place, n));
      if (!any(key < hn::Max(own_reach, reach))) continue;
      const unsigned takers = bits_of(key < own_reach);
      const unsigned losers = bits_of(key < reach);
      for (unsigned bits = takers | losers; bits != 0; bits &= bits - 1) {
        const int lane = std::countr_zero(bits);
        const auto other = static_cast<Index>(i + lane);
        if (other != own && other < count)
          out.push_back({other, (takers >> lane & 1) != 0, (losers >> lane & 1) != 0});
      }
    }
  }

  double cost(const PointBlock& points, ConstSpan x, Span subgradient) const override {
    if constexpr (norm == Norm::l2) return pull(points, x, subgradient).cost;
    return polyhedral_cost<norm, N>(points, x.data(), subgradient);
  }

  Pull pull(const PointBlock& points, ConstSpan x, Span gradient) const override {
    const Pull sums = l2_pull<N, sphere>(points, x.data(), gradient);
    if constexpr (sphere) add_scaled(gradient, -dot(gradient, x), x);
    return sums;
  }

  [[nodiscard]] double effort() const override { return 1; }

 private:
  static HWY_INLINE Vec to_distance(Vec key) {
    if constexpr (norm != Norm::l2) return key;
    return sphere ? chord_to_angle(hn::Sqrt(key)) : hn::Sqrt(key);
  }
};

template <Norm norm>
std::unique_ptr<Metric> metric_for_dimension(std::size_t dimension) {
  if (dimension == 2) return std::make_unique<VectorMetric<norm, 2>>();
  return std::make_unique<VectorMetric<norm, 0>>();
}

std::unique_ptr<Metric> metric_for_norm(Norm norm, std::size_t dimension) {
  if (norm == Norm::l2) return metric_for_dimension<Norm::l2>(dimension);
  if (norm == Norm::l1) return metric_for_dimension<Norm::l1>(dimension);
  return metric_for_dimension<Norm::linf>(dimension);
}

std::unique_ptr<Metric> metric_for_sphere() {
  return std::make_unique<VectorMetric<Norm::l2, 3, true>>();
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(metric_for_norm);
HWY_EXPORT(metric_for_sphere);

std::unique_ptr<Metric> make_metric(Norm norm, std::size_t dimension) {
  return HWY_DYNAMIC_DISPATCH(metric_for_norm)(norm, dimension);
}

std::unique_ptr<Metric> make_sphere_metric() {
  return HWY_DYNAMIC_DISPATCH(metric_for_sphere)();
}

}  // namespace weber
#endif
