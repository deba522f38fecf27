// Inner products of points with a panel of centers. Each is one sum in the order of the coordinates, so it
// does not depend on which other points come with it.
#if defined(WEBER_KERNELS_PRODUCTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_PRODUCTS_INL
#undef WEBER_KERNELS_PRODUCTS_INL
#else
#define WEBER_KERNELS_PRODUCTS_INL
#endif

#include "kernels/panels.hpp"
#include "kernels/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

using PanelTag = hn::CappedTag<float, Panels::width>;
using PanelVec = hn::Vec<PanelTag>;
constexpr PanelTag panel_tag;
constexpr std::size_t panel_lanes = hn::MaxLanes(panel_tag);
constexpr std::size_t panel_parts = Panels::width / panel_lanes;
/// Twelve vectors of sums keep both multipliers busy, and fit the registers.
constexpr std::size_t product_rows = std::max<std::size_t>(12 / panel_parts, 1);

/// For `product_rows` points whose coordinates lie `step` apart. Writes one panel's width of sums for each.
template <std::size_t step>
HWY_INLINE void multiply(const float* const* rows, const float* panel, std::size_t n, float* out) {
  PanelVec sums[product_rows * panel_parts];
#pragma GCC unroll 16
  for (PanelVec& sum : sums) sum = hn::Zero(panel_tag);
  for (std::size_t j = 0; j < n * step; j += step, panel += Panels::width) {
#pragma GCC unroll 12
    for (std::size_t r = 0; r < product_rows; ++r) {
      const PanelVec value = hn::Set(panel_tag, rows[r][j]);
#pragma GCC unroll 16
      for (std::size_t p = 0; p < panel_parts; ++p) {
        PanelVec& sum = sums[r * panel_parts + p];
        sum = hn::MulAdd(value, hn::Load(panel_tag, panel + p * panel_lanes), sum);
      }
    }
  }
#pragma GCC unroll 16
  for (std::size_t s = 0; s < product_rows * panel_parts; ++s)
    hn::Store(sums[s], panel_tag, out + s * panel_lanes);
}

HWY_INLINE float least_of(PanelVec values) {
  return hn::GetLane(hn::MinOfLanes(panel_tag, values));
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
