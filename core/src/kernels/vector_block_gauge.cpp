// BlockGauge for lp, ellipsoids and polytopes.
#include <utility>

#include "kernels/block_gauge.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_block_gauge.cpp"
#include <hwy/foreach_target.h>

#include "kernels/shapes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <class Shape, std::size_t N>
class VectorBlockGauge final : public BlockGauge {
 public:
  VectorBlockGauge(Shape shape, double effort) : shape_(std::move(shape)), effort_(effort) {}

  void values(const PointBlock& points, ConstSpan x, double direction, double* out) const override {
    HWY_ALIGN double held[N * lanes + 1];
    const Columns v{N != 0 ? held : spilled(x.size()), dimension_of<N>(points)};
    for (std::size_t i = 0; i < points.size(); i += lanes) {
      for (std::size_t j = 0; j < v.n; ++j)
        v.set(j, all(direction) * (all(x[j]) - coordinate(points.at(i), j)));
      hn::StoreU(measure<false>(shape_, v, v), tag, out + i);
    }
  }

  double cost(const PointBlock& points, ConstSpan x, Span subgradient) const override {
    HWY_ALIGN double held[2 * N * lanes + 1];
    const Columns v{N != 0 ? held : spilled(2 * x.size()), dimension_of<N>(points)};
    const Columns slope{v.values + v.n * lanes, v.n};
    CoordinateSums<N> sums(v.n);
    Vec total = zeros();
    for (std::size_t i = 0; i < points.size(); i += lanes) {
      const double* place = points.at(i);
      for (std::size_t j = 0; j < v.n; ++j) v.set(j, all(x[j]) - coordinate(place, j));
      const Vec weight = coordinate(place, v.n);
      total = hn::MulAdd(weight, measure<true>(shape_, v, slope), total);
      for (std::size_t j = 0; j < v.n; ++j) sums.add(j, weight * slope.get(j));
    }
    sums.write(subgradient);
    return sum_of(total);
  }

  [[nodiscard]] double effort() const override { return effort_; }

 private:
  static double* spilled(std::size_t vectors) {
    thread_local AlignedVector memory;
    if (memory.size() < vectors * lanes) memory.resize(vectors * lanes);
    return memory.data();
  }

  Shape shape_;
  double effort_;
};

template <class Shape>
std::unique_ptr<BlockGauge> block_gauge_of(const Shape& shape, const Rows& rows) {
  const double effort = 2 + static_cast<double>(rows.size()) / 4;
  if (rows.dimension() == 2) return std::make_unique<VectorBlockGauge<Shape, 2>>(shape, effort);
  return std::make_unique<VectorBlockGauge<Shape, 0>>(shape, effort);
}

std::unique_ptr<BlockGauge> block_gauge_for(const GaugeShape* shape) {
  if (const auto* ellipsoid = std::get_if<EllipsoidShape>(shape))
    return block_gauge_of(*ellipsoid, ellipsoid->root);
  if (const auto* polytope = std::get_if<PolytopeShape>(shape))
    return block_gauge_of(*polytope, polytope->facets);
  return std::make_unique<VectorBlockGauge<LpShape, 0>>(std::get<LpShape>(*shape), 6);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(block_gauge_for);

std::unique_ptr<BlockGauge> make_block_gauge(const GaugeShape& shape) {
  return HWY_DYNAMIC_DISPATCH(block_gauge_for)(&shape);
}

}  // namespace weber
#endif
