// The polytope gauge, whose polar is the hull of the facets' normals.
//
// From one iteration to the next, a pair's projection mostly stays on one face of that hull. So each pair
// tries its last face, a vector test confirms the tile, and only a pair that fails it needs Wolfe's
// algorithm.
#if defined(WEBER_KERNELS_POLAR_POLYTOPE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLAR_POLYTOPE_INL
#undef WEBER_KERNELS_POLAR_POLYTOPE_INL
#else
#define WEBER_KERNELS_POLAR_POLYTOPE_INL
#endif

#include <bit>

#include "gauges/hull_faces.hpp"
#include "kernels/polar-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

class PolytopePolar {
 public:
  PolytopePolar(const PolytopeShape& shape, std::size_t pair_tiles)
      : shape_(shape),
        faces_(shape.facets),
        last_faces_(tile * std::min<std::size_t>(pair_tiles, 1 << 20)),
        y_(n() * tile),
        residual_(y_),
        one_y_(n()),
        one_projection_(n()) {
    for (std::size_t f = 0; f < shape.facets.size(); ++f)
      longest_ = std::max(longest_, length(shape.facets[f]));
  }

  HWY_INLINE Tile distance(const double* v) const {
    Tile highest = 0;
    for (std::size_t f = 0; f < shape_.facets.size(); ++f) highest = greater(highest, height(v, f));
    return highest;
  }

  HWY_INLINE void subgradient(const double* v, double* out) const {
    Tile highest = 0;
    Tile facet = -1;
    for (std::size_t f = 0; f < shape_.facets.size(); ++f) {
      const Tile own = height(v, f);
      facet = choose(own > highest, static_cast<double>(f), facet);
      highest = greater(highest, own);
    }
    HWY_ALIGN double facets[tile];
    store(facet, facets);
    for (std::size_t i = 0; i < tile; ++i) {
      for (std::size_t j = 0; j < n(); ++j)
        out[j * tile + i] = facets[i] < 0 ? 0 : shape_.facets[static_cast<int>(facets[i])][j];
    }
  }

  HWY_INLINE void project(const double* v, Tile /*distance*/, double mu, PairTile pair, double* out) {
    for (std::size_t j = 0; j < n(); ++j) store(column(v, j) * (1 / mu), &y_[j * tile]);
    std::uint32_t* faces = &last_faces_[pair.index * tile & ((tile << 20) - 1)];
    unsigned wrong = 0;
    for (std::size_t i = 0; i < tile; ++i)
      wrong |= faces_.project(faces[i], &y_[i], out + i, tile) ? 0 : 1U << i;
    for (wrong |= bits_of(is_improvable(out)); wrong != 0; wrong &= wrong - 1) {
      const int i = std::countr_zero(wrong);
      for (std::size_t j = 0; j < n(); ++j) one_y_[j] = y_[j * tile + i];
      faces_.search(one_y_, one_projection_, faces[i], pair.remember);
      for (std::size_t j = 0; j < n(); ++j) out[j * tile + i] = one_projection_[j];
    }
  }

 private:
  [[nodiscard]] std::size_t n() const { return shape_.facets.dimension(); }

  HWY_INLINE Tile height(const double* v, std::size_t f) const {
    const double* normal = shape_.facets[f].data();
    Tile sum = normal[0] * column(v, 0);
    for (std::size_t j = 1; j < n(); ++j) sum = mul_add(normal[j], column(v, j), sum);
    return sum;
  }

  /// P is the projection of y unless some vertex lies beyond it, as seen towards y.
  HWY_INLINE Flags is_improvable(const double* projection) {
    Tile reach = 0;
    Tile size = longest_;
    for (std::size_t j = 0; j < n(); ++j) {
      const Tile residual = column(y_.data(), j) - column(projection, j);
      store(residual, &residual_[j * tile]);
      reach = mul_add(residual, column(projection, j), reach);
      size = size + size_of(residual);
    }
    return distance(residual_.data()) > mul_add(size, 2e-15 * longest_, reach);
  }

  PolytopeShape shape_;
  HullFaces faces_;
  std::vector<std::uint32_t> last_faces_;  ///< Of each pair. In a huge problem, pairs share places.
  double longest_ = 0;
  AlignedVector y_;
  AlignedVector residual_;
  std::vector<double> one_y_;
  std::vector<double> one_projection_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
