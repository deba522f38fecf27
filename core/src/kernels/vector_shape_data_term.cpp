// DataTerm for lp, ellipsoids and polytopes. No term cancels, so every pair of point and center is projected.
#include <utility>

#include "kernels/data_term.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_shape_data_term.cpp"
#include <hwy/foreach_target.h>

#include "kernels/polar_ellipsoid-inl.hpp"
#include "kernels/polar_lp-inl.hpp"
#include "kernels/polar_polytope-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <class Polar>
class ShapeDataTerm final : public DataTerm {
 public:
  /// With `axes`, the Polar works in their frame.
  ShapeDataTerm(Polar polar, PointBlock points, std::size_t k, Rows axes = {})
      : polar_(std::move(polar)),
        points_(std::move(points)),
        axes_(std::move(axes)),
        turned_(k, n()),
        sums_(k, n()),
        v_(n() * tile),
        projection_(v_),
        slope_(v_),
        distances_(k * tile),
        serves_(k) {
    std::vector<double> point(n());
    for (std::size_t i = 0; i < points_.size() && axes_.size() > 0; ++i) {
      points_.read(i, point);
      for (std::size_t j = 0; j < n(); ++j) points_.set_coordinate(i, j, dot(axes_[j], point));
    }
  }

  void gradient(const Rows& given, double mu, Rows& out) override {
    const Rows& centers = turn(given);
    sums_.clear();
    std::fill(serves_.begin(), serves_.end(), false);
    for (std::size_t i = 0; i < points_.size(); i += tile) {
      const Tile weight = column(points_.at(i), n());
      Tile least = measure_all(centers, i);
      for (std::size_t l = 0; l < centers.size(); ++l) {
        const Flags nearest = claim_nearest(column(distances_.data(), l), least);
        if (any(nearest & (weight > 0))) serves_[l] = true;
        project(centers, l, i, mu, true);
        polar_.subgradient(v_.data(), slope_.data());
        double* sums = sums_.of(l);
        for (std::size_t j = 0; j < n(); ++j) {
          const Tile pull = column(projection_.data(), j) - unless(nearest, column(slope_.data(), j));
          store(mul_add(weight, pull, column(sums, j)), sums + j * tile);
        }
      }
    }
    write_gradient(out);
  }

  [[nodiscard]] bool is_stray(std::size_t center) const override { return !serves_[center]; }

  double cost(const Rows& centers) override { return total(turn(centers), 0); }
  double smoothed_cost(const Rows& centers, double mu) override { return total(turn(centers), mu); }

  double released_cost(const Rows& given, double mu) override {
    const Rows& centers = turn(given);
    double sum = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      Tile least = infinity;
      for (std::size_t i = 0; i < points_.size(); i += tile) {
        measure(centers, l, i);
        least = choose(column(points_.at(i), n()) > 0, lesser(least, smoothed(centers, l, i, mu)), least);
      }
      sum += min_of(least);
    }
    return sum;
  }

 private:
  [[nodiscard]] std::size_t n() const { return points_.dimension(); }

  const Rows& turn(const Rows& centers) {
    if (axes_.size() == 0) return centers;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      for (std::size_t j = 0; j < n(); ++j) turned_[l][j] = dot(axes_[j], centers[l]);
    }
    return turned_;
  }

  void write_gradient(Rows& out) {
    if (axes_.size() == 0) return sums_.write(1, out.flat());
    sums_.write(1, turned_.flat());
    std::ranges::fill(out.flat(), 0.0);
    for (std::size_t l = 0; l < out.size(); ++l) {
      for (std::size_t j = 0; j < n(); ++j) add_scaled(out[l], turned_[l][j], axes_[j]);
    }
  }

  HWY_INLINE void set_offsets(ConstSpan center, std::size_t i) {
    const double* place = points_.at(i);
    for (std::size_t j = 0; j < center.size(); ++j) store(center[j] - column(place, j), &v_[j * tile]);
  }

  /// Stores the distances from center l to the tile that begins with point i.
  void measure(const Rows& centers, std::size_t l, std::size_t i) {
    set_offsets(centers[l], i);
    store(polar_.distance(v_.data()), &distances_[l * tile]);
  }

  /// The same for all centers. Returns the least.
  HWY_INLINE Tile measure_all(const Rows& centers, std::size_t i) {
    for (std::size_t l = 0; l < centers.size(); ++l) measure(centers, l, i);
    Tile least = infinity;
    for (std::size_t l = 0; l < centers.size(); ++l) least = lesser(least, column(distances_.data(), l));
    return least;
  }

  void project(const Rows& centers, std::size_t l, std::size_t i, double mu, bool remember) {
    set_offsets(centers[l], i);
    polar_.project(v_.data(), column(distances_.data(), l), mu, {i / tile * centers.size() + l, remember},
                   projection_.data());
  }

  /// rho_mu(v) = <v - mu P / 2, P>
  HWY_INLINE Tile smoothed(const Rows& centers, std::size_t l, std::size_t i, double mu) {
    project(centers, l, i, mu, false);
    Tile value = 0;
    for (std::size_t j = 0; j < n(); ++j) {
      const Tile dual = column(projection_.data(), j);
      value = mul_add(neg_mul_add(mu / 2, dual, column(v_.data(), j)), dual, value);
    }
    return value;
  }

  /// f_mu, which is f_F for mu = 0.
  double total(const Rows& centers, double mu) {
    Tile sum = 0;
    for (std::size_t i = 0; i < points_.size(); i += tile) {
      Tile term = measure_all(centers, i);
      for (std::size_t l = 0; l < centers.size() && mu > 0; ++l)
        term = term + (smoothed(centers, l, i, mu) - column(distances_.data(), l));
      sum = mul_add(column(points_.at(i), n()), term, sum);
    }
    return sum_of(sum);
  }

  Polar polar_;
  PointBlock points_;
  Rows axes_;
  Rows turned_;
  GradientSums sums_;
  AlignedVector v_;
  AlignedVector projection_;
  AlignedVector slope_;
  AlignedVector distances_;
  std::vector<bool> serves_;
};

std::unique_ptr<DataTerm> shape_data_term_for(const GaugeShape* shape, PointBlock* points, std::size_t k) {
  if (const auto* ellipsoid = std::get_if<EllipsoidShape>(shape)) {
    Rows axes = ellipsoid->root;
    for (std::size_t j = 0; j < axes.size(); ++j) scale(axes[j], 1 / length(axes[j]));
    return std::make_unique<ShapeDataTerm<EllipsoidPolar>>(EllipsoidPolar(*ellipsoid, axes),
                                                           std::move(*points), k, axes);
  }
  if (const auto* polytope = std::get_if<PolytopeShape>(shape)) {
    PolytopePolar polar(*polytope, points->padded_size() / tile * k);
    return std::make_unique<ShapeDataTerm<PolytopePolar>>(std::move(polar), std::move(*points), k);
  }
  LpPolar polar(std::get<LpShape>(*shape), points->dimension());
  return std::make_unique<ShapeDataTerm<LpPolar>>(std::move(polar), std::move(*points), k);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(shape_data_term_for);

std::unique_ptr<DataTerm> make_data_term(const GaugeShape& shape, PointBlock points, std::size_t k) {
  return HWY_DYNAMIC_DISPATCH(shape_data_term_for)(&shape, &points, k);
}

}  // namespace weber
#endif
