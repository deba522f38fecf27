// GainKernel::tangents_at for each kind of distance.
#if defined(WEBER_KERNELS_TANGENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_TANGENTS_INL
#undef WEBER_KERNELS_TANGENTS_INL
#else
#define WEBER_KERNELS_TANGENTS_INL
#endif

#include "kernels/gains.hpp"
#include "kernels/shapes-inl.hpp"
#include "weber/gauge.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Squares below this have lost digits. Such a point gets a level tangent, which is always valid.
constexpr double least_square = 1e-290;

/// PointColumns for an inner loop: as a value, it stays in registers while the loop stores vectors.
template <class Number>
struct Strided {
  Number* values;
  std::size_t stride;

  template <class Owner>
  explicit Strided(Owner& columns) : values(columns[0]), stride(columns[1] - columns[0]) {}

  [[nodiscard]] HWY_INLINE Vec get(std::size_t j, std::size_t i) const {
    return hn::Load(tag, values + j * stride + i);
  }
  HWY_INLINE void set(std::size_t j, std::size_t i, Vec v) const {
    hn::StoreU(v, tag, values + j * stride + i);
  }
};
using Reader = Strided<const double>;
using Writer = Strided<double>;

// A `Slopes` writes a subgradient of rho at each of one vector of offsets.

template <Norm norm>
struct NormSlopes {
  HWY_INLINE void operator()(Columns v, Columns slope) const {
    Vec key = first_key<norm>(v.get(0));
    for (std::size_t j = 1; j < v.n; ++j) key = extend_key<norm>(key, v.get(j));
    Vec factor = all(1);
    if constexpr (norm == Norm::l2)
      factor = hn::IfThenElseZero(key > all(least_square), inverse_root(hn::Max(key, all(least_square))));
    for (std::size_t j = 0; j < v.n; ++j) {
      const Vec own = v.get(j);
      Vec g = norm == Norm::l2 ? own * factor : hn::IfThenZeroElse(own == zeros(), with_sign_of(own, factor));
      if constexpr (norm == Norm::linf) {  // Only the first of the largest coordinates counts.
        g = hn::IfThenElseZero(hn::Abs(own) == key, g);
        factor = factor - hn::Abs(g);
      }
      slope.set(j, g);
    }
  }
};

template <class Shape>
struct ShapeSlopes {
  Shape shape;

  HWY_INLINE void operator()(Columns v, Columns slope) const {
    const Vec value = measure<true>(shape, v, slope);
    for (std::size_t j = 0; j < v.n; ++j)
      slope.set(j, hn::IfThenElseZero(value * value > all(least_square), slope.get(j)));
  }
};

struct GaugeSlopes {
  const GaugeFunction& gauge;

  void operator()(Columns v, Columns slope) const {
    Place offset(v.n);
    Place g(v.n);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      for (std::size_t j = 0; j < v.n; ++j) offset[j] = v.values[j * lanes + lane];
      gauge.subgradient(view(offset), view(g));
      // A subgradient that rounding has made too long would not lie below the gauge.
      const double claimed = dot(view(g), view(offset));
      const double factor =
          claimed * claimed > least_square ? std::min(gauge.value(view(offset)) / claimed, 1.0) : 0;
      for (std::size_t j = 0; j < v.n; ++j) slope.values[j * lanes + lane] = factor > 0 ? factor * g[j] : 0;
    }
  }
};

/// A gauge is at least <g, x - a> for each of its subgradients g.
template <class Slopes>
struct FlatTangents {
  Slopes slopes;

  template <std::size_t N>
  HWY_INLINE double write(Reader points, std::size_t size, const Frame& frame, const double* z,
                          Writer out) const {
    const std::size_t n = N != 0 ? N : frame.middle.size();
    const double* middle = frame.middle.data();
    const double* half = frame.half.data();
    HWY_ALIGN double held[2 * (N != 0 ? N : max_search_dimension) * lanes];
    const Columns v{held, n};
    const Columns subgradient{held + n * lanes, n};
    Vec gain = zeros();
    for (std::size_t i = 0; i < size; i += lanes) {
      for (std::size_t j = 0; j < n; ++j) v.set(j, all(z[j]) - points.get(j, i));
      slopes(v, subgradient);
      const Vec weight = points.get(n, i);
      const Vec price = points.get(n + 1, i);
      Vec at_z = price;
      Vec base = price;
      Vec sizes = price;
      for (std::size_t j = 0; j < n; ++j) {
        const Vec g = hn::Neg(weight * subgradient.get(j));
        const Vec drop = g * (all(middle[j]) - points.get(j, i));
        const Vec slope = g * all(half[j]);
        at_z = hn::MulAdd(g, v.get(j), at_z);
        base = base + drop;
        sizes = sizes + hn::Abs(drop) + hn::Abs(slope);
        out.set(j, i, slope);
      }
      out.set(n, i, hn::MulAdd(sizes, all(rounding_allowance), base));
      gain = gain + hn::Max(at_z, zeros());
    }
    return sum_of(gain);
  }
};

/// The angle 2 asin(c / 2) is convex in the chord c, and c is convex in x. The tangent's radial part is of
/// second order, since <z, x - z> = -|x - z|^2 / 2 on the sphere, and goes into the base.
struct SphereTangents {
  template <std::size_t N>
  HWY_INLINE double write(Reader points, std::size_t size, const Frame& frame, const double* z,
                          Writer out) const {
    constexpr double unit_vector_error = 4e-15;
    const double squared_reach = frame.squared_reach({z, 3});
    // Towards the antipode the slope grows without end, so there the tangent is taken at a shorter chord.
    const Vec longest = all(std::sqrt(4 - std::clamp(squared_reach, 1e-12, 1.0)));
    Vec gain = zeros();
    for (std::size_t i = 0; i < size; i += lanes) {
      const auto offset = [&](std::size_t j) HWY_ATTR { return all(z[j]) - points.get(j, i); };
      const Vec chord = hn::Sqrt(offset(0) * offset(0) + offset(1) * offset(1) + offset(2) * offset(2));
      const Vec used = hn::Min(chord, longest);
      const Vec weight = points.get(3, i);
      const Vec price = points.get(4, i);
      const Vec steep = all(2) * weight / hn::Sqrt((all(2) - used) * (all(2) + used));
      const Vec cost = hn::MulAdd(weight, chord_to_angle(used), steep * (chord - used));
      const Vec along = hn::IfThenElseZero(chord > all(1e-100), steep / hn::Max(chord, all(1e-100)));
      const Vec radial = steep * chord * all(0.5);
      Vec base = price - cost + radial * all(squared_reach / 2);
      Vec sizes = price + cost + radial * all(squared_reach);
      for (std::size_t j = 0; j < 3; ++j) {
        const Vec g = radial * all(z[j]) - along * offset(j);
        base = hn::MulAdd(g, all(frame.middle[j] - z[j]), base);
        out.set(j, i, g * all(frame.half[j]));
      }
      sizes = hn::MulAdd(steep, all(2 * std::sqrt(squared_reach)), sizes);
      out.set(3, i, base + sizes * all(rounding_allowance) + steep * all(unit_vector_error));
      gain = gain + hn::Max(price - (any(chord > longest) ? weight * chord_to_angle(chord) : cost), zeros());
    }
    return sum_of(gain);
  }
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
