#include "kernels/gains.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_gains.cpp"
#include <hwy/foreach_target.h>

#include "kernels/tangents-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Makes up for the rounding of a sum of this many terms, none of them negative.
inline double summed_up(double sum, std::size_t terms) {
  return sum * (1 + 4 * std::numeric_limits<double>::epsilon() * static_cast<double>(terms + 8));
}

/// All that does not depend on the distance.
template <std::size_t N>
class TangentSums : public GainKernel {
 public:
  explicit TangentSums(std::size_t dimension) : dimension_(dimension) {}

  [[nodiscard]] TangentSummary summarize(const PricedPoints& points,
                                         const Tangents& tangents) const override {
    constexpr std::size_t most_corners = std::size_t{1} << (N != 0 ? N : max_corner_dimension);
    const std::size_t axes = n() <= max_corner_dimension ? n() : 0;
    const std::size_t corners = std::size_t{1} << axes;
    Vec sums[most_corners];
    Vec heights[most_corners];
    for (std::size_t c = 0; c < corners; ++c) sums[c] = zeros();
    Vec prices = zeros();
    Vec spreads = zeros();
    Vec everything = zeros();
    const Reader planes(tangents);
    const Reader priced(points);
    TangentSummary summary;
    for (std::size_t i = 0; i < tangents.size(); i += lanes) {
      heights[0] = planes.get(n(), i);
      const Vec spread = spread_of(planes, i);
      const Mask reaching = heights[0] + spread > zeros();
      everything = everything + (heights[0] + spread);
      prices = prices + hn::IfThenElseZero(reaching, priced.get(n() + 1, i));
      spreads = spreads + hn::IfThenElseZero(reaching, spread);
      summary.reaching += hn::CountTrue(tag, reaching);
      summary.undecided += hn::CountTrue(tag, hn::And(reaching, heights[0] < spread));
      for (std::size_t j = 0; j < axes; ++j) {
        const Vec slope = planes.get(j, i);
        for (std::size_t c = 0; c < std::size_t{1} << j; ++c) {
          heights[c + (std::size_t{1} << j)] = heights[c] + slope;
          heights[c] = heights[c] - slope;
        }
      }
      for (std::size_t c = 0; c < corners; ++c) sums[c] = sums[c] + hn::Max(heights[c], zeros());
    }
    for (std::size_t c = 0; c < corners; ++c) summary.corner = std::max(summary.corner, sum_of(sums[c]));
    summary.corner = axes == 0 ? infinity : summed_up(summary.corner, tangents.size());
    summary.prices = summed_up(sum_of(prices), tangents.size());
    summary.spread = sum_of(spreads);
    summary.is_finite = std::isfinite(sum_of(everything));
    return summary;
  }

  [[nodiscard]] Plane overestimator(const Tangents& tangents) const override {
    const Reader planes(tangents);
    CoordinateSums<N> slopes(n());
    Vec total = zeros();
    for (std::size_t i = 0; i < tangents.size(); i += lanes) {
      const Vec base = planes.get(n(), i);
      const Vec spread = hn::Max(spread_of(planes, i), all(least_square));
      const Vec share = hn::Min(hn::Max(base + spread, zeros()) / (spread + spread), all(1));
      total = hn::MulAdd(share, hn::Max(base, spread), total);
      for (std::size_t j = 0; j < n(); ++j) slopes.add(j, share * planes.get(j, i));
    }
    Plane plane{summed_up(sum_of(total), tangents.size()), Place(n())};
    slopes.write(view(plane.slope));
    return plane;
  }

  void keep_reaching(const PricedPoints& points, const Tangents& tangents, PricedPoints& out) const override {
    out.resize(n() + 2, points.size());
    const Reader planes(tangents);
    const Reader from(points);
    const Writer to(out);
    std::size_t kept = 0;
    for (std::size_t i = 0, size = points.size(); i < size; i += lanes) {
      const Mask reaching = planes.get(n(), i) + spread_of(planes, i) > zeros();
      const std::size_t count = hn::CountTrue(tag, reaching);
      // Neighbours share a vector, so most vectors stay whole or go whole.
      if (count == lanes) {
        for (std::size_t j = 0; j < n() + 2; ++j) to.set(j, kept, from.get(j, i));
      } else if (count > 0) {
        for (std::size_t j = 0; j < n() + 2; ++j) to.set(j, kept, hn::Compress(from.get(j, i), reaching));
      }
      kept += count;
    }
    out.finish(n() + 2, kept);
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t n() const { return N != 0 ? N : dimension_; }

  [[nodiscard]] HWY_INLINE Vec spread_of(Reader planes, std::size_t i) const {
    Vec sum = hn::Abs(planes.get(0, i));
    for (std::size_t j = 1; j < n(); ++j) sum = sum + hn::Abs(planes.get(j, i));
    return sum;
  }

  std::size_t dimension_;
};

template <class Touch, std::size_t N>
class VectorGainKernel final : public TangentSums<N> {
 public:
  VectorGainKernel(Touch tangents_at, std::size_t dimension)
      : TangentSums<N>(dimension), touch_(std::move(tangents_at)) {}

  double tangents_at(const PricedPoints& points, const Frame& frame, const Place& z,
                     Tangents& out) const override {
    out.resize(z.size() + 1, points.size());
    return touch_.template write<N>(Reader(points), points.size(), frame, z.data(), Writer(out));
  }

 private:
  Touch touch_;
};

template <class Slopes>
std::unique_ptr<GainKernel> flat_gain_kernel(const Slopes& slopes, std::size_t n) {
  const FlatTangents<Slopes> tangents_at{slopes};
  if (n == 2) return std::make_unique<VectorGainKernel<FlatTangents<Slopes>, 2>>(tangents_at, n);
  if (n == 3) return std::make_unique<VectorGainKernel<FlatTangents<Slopes>, 3>>(tangents_at, n);
  return std::make_unique<VectorGainKernel<FlatTangents<Slopes>, 0>>(tangents_at, n);
}

std::unique_ptr<GainKernel> norm_gain_kernel(Norm norm, std::size_t n) {
  if (norm == Norm::l2) return flat_gain_kernel(NormSlopes<Norm::l2>{}, n);
  if (norm == Norm::l1) return flat_gain_kernel(NormSlopes<Norm::l1>{}, n);
  return flat_gain_kernel(NormSlopes<Norm::linf>{}, n);
}

std::unique_ptr<GainKernel> gauge_gain_kernel(const GaugeFunction* gauge, std::size_t n) {
  const auto* shaped = dynamic_cast<const HasShape*>(gauge);
  if (shaped == nullptr) return flat_gain_kernel(GaugeSlopes{*gauge}, n);
  const GaugeShape shape = shaped->shape();
  if (const auto* lp = std::get_if<LpShape>(&shape)) return flat_gain_kernel(ShapeSlopes<LpShape>{*lp}, n);
  if (const auto* ellipsoid = std::get_if<EllipsoidShape>(&shape))
    return flat_gain_kernel(ShapeSlopes<EllipsoidShape>{*ellipsoid}, n);
  return flat_gain_kernel(ShapeSlopes<PolytopeShape>{std::get<PolytopeShape>(shape)}, n);
}

std::unique_ptr<GainKernel> sphere_gain_kernel() {
  return std::make_unique<VectorGainKernel<SphereTangents, 3>>(SphereTangents{}, 3);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(norm_gain_kernel);
HWY_EXPORT(gauge_gain_kernel);
HWY_EXPORT(sphere_gain_kernel);

std::unique_ptr<GainKernel> make_gain_kernel(Norm norm, std::size_t dimension) {
  return HWY_DYNAMIC_DISPATCH(norm_gain_kernel)(norm, dimension);
}

std::unique_ptr<GainKernel> make_gain_kernel(const GaugeFunction& gauge, std::size_t dimension) {
  return HWY_DYNAMIC_DISPATCH(gauge_gain_kernel)(&gauge, dimension);
}

std::unique_ptr<GainKernel> make_sphere_gain_kernel() {
  return HWY_DYNAMIC_DISPATCH(sphere_gain_kernel)();
}

}  // namespace weber
#endif
