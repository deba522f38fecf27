#include <algorithm>

#include "kernels/float_rows.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_float_rows.cpp"
#include <hwy/foreach_target.h>

#include "kernels/products-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

class VectorRowKernels final : public RowKernels {
 public:
  [[nodiscard]] float distance(const float* a, const float* b, std::size_t n) const override {
    RowVec sums[4] = {hn::Zero(row), hn::Zero(row), hn::Zero(row), hn::Zero(row)};
    const auto add = [&](std::size_t j, RowVec& sum) HWY_ATTR {
      const RowVec offset = hn::Load(row, a + j) - hn::Load(row, b + j);
      sum = hn::MulAdd(offset, offset, sum);
    };
    std::size_t j = 0;
    for (; j + 4 * row_lanes <= n; j += 4 * row_lanes) {
      for (std::size_t u = 0; u < 4; ++u) add(j + u * row_lanes, sums[u]);
    }
    for (; j < n; j += row_lanes) add(j, sums[0]);
    return std::sqrt(hn::GetLane(hn::SumOfLanes(row, (sums[0] + sums[1]) + (sums[2] + sums[3]))));
  }

  void add_offset(float* sum, float factor, const float* a, const float* x, std::size_t n) const override {
    for (std::size_t j = 0; j < n; j += row_lanes) {
      const RowVec offset = hn::Load(row, a + j) - hn::Load(row, x + j);
      hn::Store(hn::MulAdd(hn::Set(row, factor), offset, hn::Load(row, sum + j)), row, sum + j);
    }
  }

  void offer(const Panels& panels, std::size_t p, const float* discounts,
             std::span<NearestQuery* const> queries) const override {
    HWY_ALIGN float products[product_rows * Panels::width];
    for (std::size_t first = 0; first < queries.size(); first += product_rows) {
      const std::size_t count = std::min(product_rows, queries.size() - first);
      const float* rows[product_rows];
      for (std::size_t r = 0; r < product_rows; ++r) rows[r] = queries[first + std::min(r, count - 1)]->row;
      multiply<1>(rows, panels.panel(p), panels.dimension(), products);
      for (std::size_t r = 0; r < count; ++r) {
        consider(products + r * Panels::width, panels.squares(p), discounts + p * Panels::width,
                 static_cast<std::uint32_t>(p * Panels::width), *queries[first + r]);
      }
    }
  }

 private:
  using RowTag = hn::CappedTag<float, 8>;
  using RowVec = hn::Vec<RowTag>;
  static constexpr RowTag row{};
  static constexpr std::size_t row_lanes = hn::MaxLanes(row);

  static HWY_INLINE void consider(const float* products, const float* squares, const float* discounts,
                                  std::uint32_t first, NearestQuery& query) {
    const auto splat = [](float value) HWY_ATTR { return hn::Set(panel_tag, value); };
    const PanelVec far = splat(std::numeric_limits<float>::infinity());
    const PanelVec own = splat(static_cast<float>(query.own) - static_cast<float>(first));
    HWY_ALIGN float prices[Panels::width];
    PanelVec nearest = far;
    PanelVec cheapest = far;
    for (std::size_t c = 0; c < Panels::width; c += panel_lanes) {
      const PanelVec key = hn::NegMulAdd(splat(2), hn::Load(panel_tag, products + c),
                                         hn::Load(panel_tag, squares + c) + splat(query.square));
      const PanelVec distance = hn::IfThenElse(hn::Iota(panel_tag, static_cast<float>(c)) == own, far,
                                               hn::Sqrt(hn::Max(key, hn::Zero(panel_tag))));
      const PanelVec price =
          hn::Max(hn::NegMulAdd(splat(query.weight), hn::Load(panel_tag, discounts + c), distance),
                  distance * splat(0.5));
      hn::Store(price, panel_tag, prices + c);
      nearest = hn::Min(nearest, distance);
      cheapest = hn::Min(cheapest, price);
    }
    query.nearest = std::min(query.nearest, least_of(nearest));
    if (HWY_LIKELY(hn::AllFalse(panel_tag, cheapest < splat(query.price)))) return;
    query.price = least_of(cheapest);
    query.best =
        first + static_cast<std::uint32_t>(std::find(prices, prices + Panels::width, query.price) - prices);
  }
};

const RowKernels* row_kernels() {
  static const VectorRowKernels kernels;
  return &kernels;
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(row_kernels);

const RowKernels& RowKernels::best() {
  return *HWY_DYNAMIC_DISPATCH(row_kernels)();
}

}  // namespace weber
#endif
