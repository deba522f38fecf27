// The cost of one cluster with its derivatives, for the single-center solvers.
#if defined(WEBER_KERNELS_CLUSTER_SUMS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_CLUSTER_SUMS_INL
#undef WEBER_KERNELS_CLUSTER_SUMS_INL
#else
#define WEBER_KERNELS_CLUSTER_SUMS_INL
#endif

#include <hwy/contrib/math/math-inl.h>

#include "kernels/metric.hpp"
#include "kernels/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// The angle that a chord of the unit sphere spans.
HWY_INLINE Vec chord_to_angle(Vec chord) {
  return all(2) * hn::Asin(tag, hn::Min(chord * all(0.5), all(1)));
}

/// One vector of sums per coordinate: in registers when the dimension is known at compile time.
template <std::size_t N>
class CoordinateSums {
 public:
  HWY_INLINE explicit CoordinateSums(std::size_t n) {
    if constexpr (N == 0) {
      thread_local AlignedVector memory;
      memory.assign(n * lanes, 0);
      spilled_ = memory.data();
    } else {
      for (Vec& sum : held_) sum = zeros();
    }
  }

  HWY_INLINE void add(std::size_t j, Vec term) {
    if constexpr (N == 0) {
      hn::Store(get(j) + term, tag, spilled_ + j * lanes);
    } else {
      held_[j] = held_[j] + term;
    }
  }

  HWY_INLINE void write(Span out) const {
    for (std::size_t j = 0; j < (N != 0 ? N : out.size()); ++j) out[j] = sum_of(get(j));
  }

 private:
  [[nodiscard]] HWY_INLINE Vec get(std::size_t j) const {
    if constexpr (N == 0) return hn::Load(tag, spilled_ + j * lanes);
    return held_[j];
  }

  Vec held_[N + 1];
  double* spilled_ = nullptr;
};

/// As key_between. A long sum goes faster in four parts.
HWY_INLINE Vec long_square(const double* x, const double* place, std::size_t n) {
  Vec sums[4] = {zeros(), zeros(), zeros(), zeros()};
  std::size_t j = 0;
  for (; j + 4 <= n; j += 4) {
    for (std::size_t u = 0; u < 4; ++u)
      sums[u] = extend_key<Norm::l2>(sums[u], all(x[j + u]) - coordinate(place, j + u));
  }
  for (; j < n; ++j) sums[0] = extend_key<Norm::l2>(sums[0], all(x[j]) - coordinate(place, j));
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/// On the sphere the gradient still has a radial part, which the caller removes.
template <std::size_t N, bool sphere>
Pull l2_pull(const PointBlock& points, const double* x, Span gradient) {
  const std::size_t n = dimension_of<N>(points);
  const Vec touching = all(Metric::touching * Metric::touching);
  CoordinateSums<N> sums(n);
  Vec cost = zeros();
  Vec stiffness = zeros();
  Vec at_center = zeros();
  Vec least = all(infinity);
  Vec least_index = zeros();
  Vec index = hn::Iota(tag, 0);
  for (std::size_t i = 0; i < points.size(); i += lanes, index = index + all(lanes)) {
    const double* place = points.at(i);
    const Vec key = n >= 24 ? long_square(x, place, n) : key_between<Norm::l2>(x, place, n);
    const Vec weight = coordinate(place, n);
    const Mask touches = key < touching;
    const Vec inverse = inverse_root(hn::Max(key, touching));
    Vec factor = hn::IfThenZeroElse(touches, weight * inverse);
    if constexpr (sphere) {
      const Vec angle = hn::Max(chord_to_angle(key * inverse), all(Metric::touching));
      cost = cost + hn::IfThenZeroElse(touches, weight * angle);
      stiffness = stiffness + hn::IfThenZeroElse(touches, weight / angle);
      factor = factor * inverse_root(hn::Max(hn::NegMulAdd(key, all(0.25), all(1)), all(1e-14)));  // w / sin
    } else {
      cost = hn::MulAdd(factor, key, cost);
      stiffness = stiffness + factor;
    }
    at_center = at_center + hn::IfThenElseZero(touches, weight);
    const Mask nearer = hn::And(key<least, weight> zeros());
    least = hn::IfThenElse(nearer, key, least);
    least_index = hn::IfThenElse(nearer, index, least_index);
    for (std::size_t j = 0; j < n; ++j) sums.add(j, factor * (all(x[j]) - coordinate(place, j)));
  }
  sums.write(gradient);
  const double nearest =
      min_of(hn::IfThenElse(least == hn::MinOfLanes(tag, least), least_index, all(infinity)));
  return {sum_of(cost), sum_of(stiffness), sum_of(at_center), static_cast<std::size_t>(nearest)};
}

/// The cost and a subgradient under l1 or linf.
template <Norm norm, std::size_t N>
double polyhedral_cost(const PointBlock& points, const double* x, Span subgradient) {
  const std::size_t n = dimension_of<N>(points);
  CoordinateSums<N> sums(n);
  Vec cost = zeros();
  for (std::size_t i = 0; i < points.size(); i += lanes) {
    const double* place = points.at(i);
    const Vec key = key_between<norm>(x, place, n);
    Vec weight = coordinate(place, n);
    cost = hn::MulAdd(weight, key, cost);
    for (std::size_t j = 0; j < n; ++j) {
      const Vec v = all(x[j]) - coordinate(place, j);
      const Mask counts = norm == Norm::l1 ? hn::Abs(v) > zeros() : hn::Abs(v) == key;
      sums.add(j, hn::IfThenElseZero(counts, hn::CopySignToAbs(weight, v)));
      if constexpr (norm == Norm::linf) weight = hn::IfThenZeroElse(counts, weight);
    }
  }
  sums.write(subgradient);
  return sum_of(cost);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
