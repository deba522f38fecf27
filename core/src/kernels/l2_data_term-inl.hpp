// DataTerm under l2. The polar is the unit ball, so P(v / mu) = v / max(|v|, mu), and the subgradient is v /
// |v|. The two cancel for every center that is neither the nearest nor within mu, so a pure tile needs one
// distance.
#if defined(WEBER_KERNELS_L2_DATA_TERM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_L2_DATA_TERM_INL
#undef WEBER_KERNELS_L2_DATA_TERM_INL
#else
#define WEBER_KERNELS_L2_DATA_TERM_INL
#endif

#include "kernels/data_term.hpp"
#include "kernels/sorted_tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <std::size_t N>
class L2DataTerm final : public DataTerm {
 public:
  L2DataTerm(PointBlock points, std::size_t k)
      : sorted_(std::move(points), k),
        total_weight_(sorted_.points().total_weight()),
        sums_(k * sorted_.points().dimension() * lanes),
        keys_(k * lanes) {}

  void gradient(const Rows& centers, double mu, Rows& out) override {
    // Sorting again pays once the tiles that drift has spoilt have cost about as much as it does.
    if (wasted_tiles_ > 16 * sorted_.tiles()) sort(centers);
    const double drift = drift_of(centers);
    std::fill(sums_.begin(), sums_.end(), 0.0);
    std::size_t mixed = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const std::size_t end = sorted_.first_tile(l + 1);
      std::size_t t = sorted_.first_tile(l);
      while ((t = add_pure_gradients(centers[l].data(), &sums_[l * n() * lanes], t, end, drift, mu)) < end) {
        for (std::size_t lane = 0; lane < tile; lane += lanes)
          add_mixed_gradient(centers, place(t) + lane, mu);
        ++mixed;
        ++t;
      }
    }
    fewest_mixed_ = std::min(fewest_mixed_, mixed);
    wasted_tiles_ += mixed - fewest_mixed_;
    const Span flat = out.flat();
    for (std::size_t j = 0; j < flat.size(); ++j) flat[j] = sum_of(hn::Load(tag, &sums_[j * lanes]));
  }

  double cost(const Rows& centers) override { return total<false>(centers, 0); }

  // rho_mu - rho = -mu / 2 + max(mu - rho, 0)^2 / (2 mu)
  double smoothed_cost(const Rows& centers, double mu) override {
    return total<true>(centers, mu) - mu / 2 * total_weight_ * static_cast<double>(centers.size());
  }

  double released_cost(const Rows& centers, double mu) override {
    const double drift = drift_of(centers);
    double sum = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      Vec least = all(infinity);
      sorted_.for_closest_tiles(l, drift, [&](std::size_t t) HWY_ATTR {
        for (std::size_t lane = 0; lane < tile; lane += lanes) {
          const Vec key = key_between<Norm::l2>(centers[l].data(), place(t) + lane, n());
          least = hn::IfThenElse(coordinate(place(t) + lane, n()) > zeros(), hn::Min(least, key), least);
        }
      });
      const double square = min_of(least);  // rho_mu grows with the distance.
      sum += square < mu * mu ? square / (2 * mu) : std::sqrt(square) - mu / 2;
    }
    return sum;
  }

 private:
  static constexpr std::size_t tile = PointBlock::tile;

  [[nodiscard]] HWY_INLINE std::size_t n() const { return dimension_of<N>(sorted_.points()); }
  [[nodiscard]] HWY_INLINE const double* place(std::size_t t) const {
    return sorted_.points().at(0) + t * tile * (n() + 1);
  }

  void sort(const Rows& centers) {
    sorted_.sort(centers);
    is_sorted_ = true;
    wasted_tiles_ = 0;
    fewest_mixed_ = sorted_.tiles();
  }

  /// Only `gradient` sorts again, so a line search sees one function, rounding included.
  double drift_of(const Rows& centers) {
    if (!is_sorted_) sort(centers);
    return sorted_.drift(centers);
  }

  /// Returns the first tile from t on that is not pure.
  HWY_INLINE std::size_t add_pure_gradients(const double* center, double* sums, std::size_t t,
                                            std::size_t end, double drift, double mu) {
    // In the plane, local copies keep the center and its sums in registers.
    HWY_ALIGN double held[N * lanes + 1] = {};
    double copy[N + 1];
    std::copy_n(center, N, copy);
    const double* x = N != 0 ? copy : center;
    for (const double* first = place(t); t < end && sorted_.is_pure(t, drift, mu);
         ++t, first += tile * (n() + 1)) {
      for (std::size_t lane = 0; lane < tile; lane += lanes) {
        const Vec key = key_between<Norm::l2>(x, first + lane, n());
        add_pull(x, first + lane, coordinate(first + lane, n()) * inverse_root(hn::Max(key, all(mu * mu))),
                 N != 0 ? held : sums);
      }
    }
    for (std::size_t j = 0; j < N * lanes; j += lanes)
      hn::Store(hn::Load(tag, sums + j) + hn::Load(tag, held + j), tag, sums + j);
    return t;
  }

  HWY_INLINE void add_pull(const double* x, const double* points, Vec factor, double* sums) const {
    for (std::size_t j = 0; j < n(); ++j) {
      double* sum = sums + j * lanes;
      hn::Store(hn::MulAdd(factor, all(x[j]) - coordinate(points, j), hn::Load(tag, sum)), tag, sum);
    }
  }

  HWY_INLINE void add_mixed_gradient(const Rows& centers, const double* points, double mu) {
    const std::size_t k = centers.size();
    const double* x = centers.flat().data();
    double* keys = keys_.data();
    double* sums = sums_.data();
    Vec best = all(infinity);
    for (std::size_t l = 0; l < k; ++l) {
      const Vec key = key_between<Norm::l2>(x + l * n(), points, n());
      hn::Store(key, tag, keys + l * lanes);
      best = hn::Min(best, key);
    }
    const Vec weight = coordinate(points, n());
    const Vec pull = weight * inverse_root(hn::Max(best, all(mu * mu)));
    for (std::size_t l = 0; l < k; ++l) {
      const Vec key = hn::Load(tag, keys + l * lanes);
      const Mask nearest = key == best;
      best = hn::IfThenElse(nearest, all(-1), best);  // A tie goes to the first center.
      Vec factor = hn::IfThenElseZero(nearest, pull);
      if (const Mask rival = hn::AndNot(nearest, key < all(mu * mu)); HWY_UNLIKELY(any(rival))) {
        factor = hn::IfThenElse(hn::And(rival, key > zeros()),
                                weight * (all(1 / mu) - all(1) / hn::Sqrt(key)), factor);
      } else if (N == 0 && !any(nearest)) {
        continue;
      }
      add_pull(x + l * n(), points, factor, sums + l * n() * lanes);
    }
  }

  /// The cost and, if `smoothed`, the terms of the pairs within mu.
  template <bool smoothed>
  double total(const Rows& centers, double mu) {
    const double drift = drift_of(centers);
    const auto bump = [mu](Vec distance) HWY_ATTR {
      const Vec depth = hn::Max(all(mu) - distance, zeros());
      return depth * depth;
    };
    Vec cost = zeros();
    Vec bumps = zeros();
    for (std::size_t own = 0; own < centers.size(); ++own) {
      for (std::size_t t = sorted_.first_tile(own); t < sorted_.first_tile(own + 1); ++t) {
        const bool pure = sorted_.is_pure(t, drift, mu);
        for (std::size_t lane = 0; lane < tile; lane += lanes) {
          const double* points = place(t) + lane;
          const Vec weight = coordinate(points, n());
          Vec best = key_between<Norm::l2>(centers[own].data(), points, n());
          for (std::size_t l = 0; !pure && l < centers.size(); ++l) {
            if (l == own) continue;
            const Vec key = key_between<Norm::l2>(centers[l].data(), points, n());
            const Vec beaten = hn::Max(best, key);
            best = hn::Min(best, key);
            if (smoothed && any(beaten < all(mu * mu))) bumps = hn::MulAdd(weight, bump(root(beaten)), bumps);
          }
          const Vec distance = root(best);
          cost = hn::MulAdd(weight, distance, cost);
          if constexpr (smoothed) bumps = hn::MulAdd(weight, bump(distance), bumps);
        }
      }
    }
    return sum_of(cost) + (smoothed ? sum_of(bumps) / (2 * mu) : 0);
  }

  SortedTiles<N> sorted_;
  double total_weight_;
  AlignedVector sums_;
  AlignedVector keys_;
  bool is_sorted_ = false;
  std::size_t wasted_tiles_ = 0;
  std::size_t fewest_mixed_ = 0;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
