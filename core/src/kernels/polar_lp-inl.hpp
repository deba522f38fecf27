// The lp gauge, whose polar is the lq ball.
//
// The projection z of y >= 0 solves z_j + t z_j^r = y_j, with r = q - 1, for the t at which sum z_j^q = 1.
// Newton's method finds each s_j = log z_j, and then t, inside a bracket that bisection falls back on.
#if defined(WEBER_KERNELS_POLAR_LP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_POLAR_LP_INL
#undef WEBER_KERNELS_POLAR_LP_INL
#else
#define WEBER_KERNELS_POLAR_LP_INL
#endif

#include "kernels/polar-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

inline HWY_NOINLINE Tile exp_of(const Tile& x) {
  WEBER_BY_PARTS(Tile, hn::Exp(tag, hn::Max(hn::Min(x.part[p], all(700)), all(-700))));
}

inline HWY_NOINLINE Tile log_of(const Tile& x) {
  WEBER_BY_PARTS(Tile, hn::Log(tag, hn::Max(x.part[p], all(tiniest))));
}

template <bool with_slope>
HWY_INLINE Tile measure_tile(const LpShape& shape, double* v, double* slope, std::size_t n) {
  Tile result;
  for (std::size_t p = 0; p < parts; ++p)
    result.part[p] = measure<with_slope>(shape, {v + p * lanes, n, tile}, {slope + p * lanes, n, tile});
  return result;
}

class LpPolar {
 public:
  LpPolar(LpShape shape, std::size_t n) : shape_(shape), r_(1 / (shape.p - 1)), axes_(n) {}

  Tile distance(double* v) const { return measure_tile<false>(shape_, v, v, axes_.size()); }
  void subgradient(double* v, double* out) const { measure_tile<true>(shape_, v, out, axes_.size()); }

  void project(const double* v, Tile distance, double mu, PairTile /*pair*/, double* out) {
    for (std::size_t j = 0; j < axes_.size(); ++j) {
      Axis& axis = axes_[j];
      axis.y = greater(size_of(column(v, j)) * (1 / mu), 1e-200);
      axis.s = axis.log_y = log_of(axis.y);
    }
    const Tile size = distance * (1 / mu);
    const Flags outside = is_outside(size);
    const Tile last_step = any(outside) ? find_t(choose(outside, size, 1), outside) : 0;
    for (std::size_t j = 0; j < axes_.size(); ++j) {
      const Axis& axis = axes_[j];
      const Tile z = choose(outside, greater(neg_mul_add(axis.rate, last_step, axis.z), 0), axis.y);
      store(unless(equal(column(v, j), 0), with_sign_of(column(v, j), z)), out + j * tile);
    }
  }

 private:
  /// A Newton step from an error this small leaves only rounding.
  static constexpr double close = 1e-8;

  struct Axis {
    Tile y;
    Tile log_y;
    Tile s;
    Tile z;
    Tile power;  ///< z^r
    Tile rate;   ///< -dz/dt
    Tile pace;   ///< -ds/dt
  };

  [[nodiscard]] Flags is_outside(Tile size) const {
    // |y|_q >= |y|_p / n
    if (const Flags far = size > static_cast<double>(axes_.size()); !any(!far)) return far;
    Tile sum = 0;
    for (const Axis& axis : axes_) sum = sum + exp_of(lesser((r_ + 1) * axis.log_y, 1));
    return sum > 1;
  }

  /// t = |y - z|_p lies below `high`. Returns the last step of t, which the z_j have yet to follow.
  Tile find_t(Tile high, Flags open) {
    Tile low = 0;
    Tile t = high;
    for (int round = 0;; ++round) {
      const Tile log_t = log_of(t);
      Tile sum = 0;
      Tile slope = tiniest;
      for (Axis& axis : axes_) {
        shrink(axis, t, log_t);
        sum = mul_add(axis.power, axis.z, sum);
        slope = mul_add(axis.power, axis.rate, slope);
      }
      const Tile step = sum * log_of(sum) / ((r_ + 1) * slope);
      low = choose(sum > 1, t, low);
      high = choose(sum > 1, high, t);
      open = open & (size_of(sum - 1) > close) & (high - low > 1e-15 * high);
      if (round == 200 || !any(open)) return only_if(size_of(sum - 1) < 1e-4, step);
      const Flags trusted = (t + step > low) & (t + step < high);
      const Tile next = choose(open, choose(trusted, t + step, (low + high) * 0.5), t);
      // Where the change is not small, the next search for s starts from above again.
      for (Axis& axis : axes_) {
        const Tile change = axis.pace * (next - t);
        axis.s = choose(size_of(change) * std::max(r_, 1.0) < 0.5, axis.s - change, axis.log_y);
      }
      t = next;
    }
  }

  /// z + t z^r is convex in s, so steps from above stay above.
  HWY_INLINE void shrink(Axis& axis, Tile t, Tile log_t) const {
    const Tile highest = lesser(axis.log_y, (axis.log_y - log_t) * (1 / r_));
    for (int round = 0;; ++round) {
      const Tile s = lesser(axis.s, highest);
      const Tile z = exp_of(s);
      const Tile power = exp_of(r_ * s);
      const Tile excess = mul_add(t, power, z - axis.y);
      const Tile inverse = 1 / mul_add(r_ * t, power, z);
      const Tile step = excess * inverse;
      axis.s = s - step;
      const Flags open = (size_of(step) * std::max(r_, 1.0) > close) & (size_of(excess) > 1e-15 * axis.y);
      if (round < 60 && any(open)) continue;
      axis.z = z * greater(1 - step, 0);
      axis.power = power * greater(1 - r_ * step, 0);
      axis.pace = power * inverse;
      axis.rate = axis.pace * z;
      return;
    }
  }

  LpShape shape_;
  double r_;
  std::vector<Axis, boost::alignment::aligned_allocator<Axis, 64>> axes_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
