// Nearest centers under l2 in high dimension. A product in single precision rules out most centers, with room
// for its worst rounding error. The rest are measured exactly, so the answer is that of a plain search, bit
// for bit.
#if defined(WEBER_KERNELS_SCREEN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SCREEN_INL
#undef WEBER_KERNELS_SCREEN_INL
#else
#define WEBER_KERNELS_SCREEN_INL
#endif

#include <bit>
#include <tuple>

#include "kernels/metric.hpp"
#include "kernels/products-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

class Screen {
 public:
  static bool pays(const PointBlock& points, Indices candidates) {
    return points.dimension() >= 16 && candidates.size() >= 8 && points.size() >= 48;
  }

  /// Returns false, with nothing done, if the numbers are too large for single precision.
  bool nearest(const PointBlock& points, const Rows& centers, Indices candidates, Index* labels,
               double* out) {
    const std::size_t n = points.dimension();
    origin_ = centers[candidates[0]].data();
    panels_.reset(candidates.size(), n);
    for (std::size_t c = 0; c < candidates.size(); ++c) {
      const double* x = centers[candidates[c]].data();
      panels_.set(
          c, [&](std::size_t j) { return static_cast<float>(std::clamp(x[j] - origin_[j], -1e15, 1e15)); });
      if (!(panels_.squares(0)[c] < 1e29F)) return false;
    }
    rough_.resize(strip * n);
    products_.resize(strip * panels_.size() * Panels::width);
    for (std::size_t first = 0; first < points.size(); first += strip) {
      const std::size_t count = std::min(strip, points.padded_size() - first);
      if (!convert(points, first, count)) return false;
      multiply_strip();
      for (std::size_t i = 0; i < count; i += tile)
        decide(points.at(first + i), i, centers, candidates, labels + first + i, out + first + i);
    }
    return true;
  }

 private:
  static constexpr std::size_t tile = PointBlock::tile;
  static constexpr std::size_t strip = 48;

  bool convert(const PointBlock& points, std::size_t first, std::size_t count) {
    const std::size_t n = points.dimension();
    const hn::Rebind<float, Tag> half;
    for (std::size_t i = 0; i < count; i += lanes) {
      const double* place = points.at(first + i);
      float* rough = &rough_[(i - i % tile) * n + i % tile];
      Vec square = zeros();
      for (std::size_t j = 0; j < n; ++j) {
        const Vec offset = coordinate(place, j) - all(origin_[j]);
        square = hn::MulAdd(offset, offset, square);
        hn::Store(hn::DemoteTo(half, offset), half, rough + j * tile);
      }
      if (any(square > all(1e29))) return false;
      hn::StoreU(square, tag, &squares_[i]);
    }
    return true;
  }

  void multiply_strip() {
    const std::size_t n = panels_.dimension();
    const float* rows[strip];
    for (std::size_t i = 0; i < strip; ++i) rows[i] = &rough_[(i - i % tile) * n + i % tile];
    for (std::size_t p = 0; p < panels_.size(); ++p) {
      for (std::size_t i = 0; i < strip; i += product_rows)
        multiply<tile>(rows + i, panels_.panel(p), n, &products_[(p * strip + i) * Panels::width]);
    }
  }

  /// |c|^2 - 2 <a, c> for point i of the strip and the centers from c on, less the center's part of the
  /// error.
  [[nodiscard]] HWY_INLINE PanelVec scores(std::size_t i, std::size_t c, float kept) const {
    const float* products = &products_[((c / Panels::width) * strip + i) * Panels::width + c % Panels::width];
    return hn::NegMulAdd(hn::Set(panel_tag, 2), hn::Load(panel_tag, products),
                         hn::Load(panel_tag, panels_.squares(0) + c) * hn::Set(panel_tag, kept));
  }

  [[nodiscard]] HWY_INLINE std::size_t likeliest(std::size_t i, std::size_t count, float kept) const {
    PanelVec least = scores(i, 0, kept);
    PanelVec place = hn::Iota(panel_tag, 0);
    PanelVec index = place;
    for (std::size_t c = panel_lanes; c < count; c += panel_lanes) {
      const PanelVec score = scores(i, c, kept);
      index = index + hn::Set(panel_tag, panel_lanes);
      place = hn::IfThenElse(score < least, index, place);
      least = hn::Min(least, score);
    }
    return static_cast<std::size_t>(
        least_of(hn::IfThenElse(least == hn::MinOfLanes(panel_tag, least), place, hn::Set(panel_tag, 1e9F))));
  }

  /// As key_between, for `count` points that each have a center of their own.
  template <std::size_t count>
  static HWY_INLINE void exact_keys(const double* place, const double* const* x, std::size_t n,
                                    double* keys) {
    const hn::CappedTag<double, 1> one;
    hn::Vec<decltype(one)> sums[count];
    for (auto& sum : sums) sum = hn::Zero(one);
    for (std::size_t j = 0; j < n; ++j) {
#pragma GCC unroll 8
      for (std::size_t u = 0; u < count; ++u) {
        const auto offset = hn::Load(one, x[u] + j) - hn::Load(one, place + j * tile + u);
        sums[u] = hn::MulAdd(offset, offset, sums[u]);
      }
    }
    for (std::size_t u = 0; u < count; ++u) keys[u] = hn::GetLane(sums[u]);
  }

  void decide(const double* place, std::size_t first, const Rows& centers, Indices candidates, Index* labels,
              double* out) const {
    const std::size_t n = panels_.dimension();
    // A product's error is at most (n + 2) 2^-24 |a| |c|, and twice that is below this share of |a|^2 +
    // |c|^2.
    const float kept = 1 - static_cast<float>(n + 16) * 0x1p-23F;
    std::size_t best[tile];
    const double* x[tile];
    for (std::size_t u = 0; u < tile; ++u) {
      best[u] = likeliest(first + u, candidates.size(), kept);
      x[u] = centers[candidates[best[u]]].data();
    }
    exact_keys<tile>(place, x, n, out);
    for (std::size_t u = 0; u < tile; ++u) {
      const std::size_t measured = best[u];
      const double limit = out[u] * (1 + 1e-6) - squares_[first + u] * kept + 1e-30;
      for (std::size_t c = 0; c < candidates.size(); c += panel_lanes) {
        std::uint8_t bits[8] = {};
        const auto open = scores(first + u, c, kept) < hn::Set(panel_tag, static_cast<float>(limit));
        if (HWY_LIKELY(hn::AllFalse(panel_tag, open))) continue;
        hn::StoreMaskBits(panel_tag, open, bits);
        for (unsigned left = bits[0] | bits[1] << 8U; left != 0; left &= left - 1) {
          const std::size_t rival = c + std::countr_zero(left);
          if (rival == measured) continue;
          const double* center = centers[candidates[rival]].data();
          double key = 0;
          exact_keys<1>(place + u, &center, n, &key);
          if (std::pair{key, rival} < std::pair{out[u], best[u]})
            std::tie(out[u], best[u]) = std::pair{key, rival};
        }
      }
      labels[u] = candidates[best[u]];
      out[u] = std::sqrt(out[u]);
    }
  }

  const double* origin_ = nullptr;
  Panels panels_;
  Floats rough_;
  Floats products_;
  double squares_[strip] = {};
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
