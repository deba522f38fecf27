// The ellipsoid gauge along its own axes: rho(v) = sqrt(sum_j e_j v_j^2) + <b, v>.
#if defined(WEBER_KERNELS_POLAR_ELLIPSOID_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLAR_ELLIPSOID_INL
#undef WEBER_KERNELS_POLAR_ELLIPSOID_INL
#else
#define WEBER_KERNELS_POLAR_ELLIPSOID_INL
#endif

#include "kernels/polar-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

class EllipsoidPolar {
 public:
  /// `shape.root` has orthogonal rows, and `axes` has them at length 1.
  EllipsoidPolar(const EllipsoidShape& shape, const Rows& axes) {
    for (std::size_t j = 0; j < axes.size(); ++j) {
      e_.push_back(dot(shape.root[j], shape.root[j]));
      b_.push_back(dot(axes[j], shape.drift));
    }
    largest_ = *std::max_element(e_.begin(), e_.end());
  }

  HWY_INLINE Tile distance(const double* v) const {
    Tile value = radius(v);
    for (std::size_t j = 0; j < e_.size(); ++j) value = mul_add(b_[j], column(v, j), value);
    return greater(value, 0);
  }

  HWY_INLINE void subgradient(const double* v, double* out) const {
    const Tile root = radius(v);
    const Tile inverse = 1 / greater(root, tiniest);
    for (std::size_t j = 0; j < e_.size(); ++j)
      store(only_if(root > 0, mul_add(e_[j] * column(v, j), inverse, b_[j])), out + j * tile);
  }

  /// P_j = b_j + u_j e_j / (e_j + t), where u = v / mu - b, for the t >= 0 that puts P on the boundary.
  HWY_INLINE void project(const double* v, Tile /*distance*/, double mu, PairTile /*pair*/,
                          double* out) const {
    const std::size_t n = e_.size();
    for (std::size_t j = 0; j < n; ++j) store(mul_add(column(v, j), 1 / mu, -b_[j]), out + j * tile);
    Tile t = greater(radius(out) - largest_, 0);  // A lower bound, and close for a far point.
    for (int round = 0; round < 100; ++round) {
      Tile level = 0;
      Tile slope = tiniest;
      for (std::size_t j = 0; j < n; ++j) {
        const Tile inverse = 1 / (e_[j] + t);
        const Tile ratio = column(out, j) * inverse;
        const Tile term = e_[j] * ratio * ratio;
        level = level + term;
        slope = mul_add(term, inverse, slope);
      }
      // Newton on 1 / sqrt(level), which is nearly linear. The step squares the error.
      t = t + only_if(level > 1, level * (exact_root(level) - 1) / slope);
      if (!any(level > 1 + 1e-8)) break;
    }
    for (std::size_t j = 0; j < n; ++j)
      store(mul_add(column(out, j), e_[j] / (e_[j] + t), b_[j]), out + j * tile);
  }

 private:
  HWY_INLINE Tile radius(const double* v) const {
    Tile square = 0;
    for (std::size_t j = 0; j < e_.size(); ++j) square = mul_add(e_[j] * column(v, j), column(v, j), square);
    return exact_root(square);
  }

  std::vector<double> e_;
  std::vector<double> b_;
  double largest_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
