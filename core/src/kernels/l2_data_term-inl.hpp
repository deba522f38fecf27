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
#include "kernels/inverse_roots-inl.hpp"
#include "kernels/sorted_tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <std::size_t N>
class L2DataTerm final : public DataTerm {
 public:
  L2DataTerm(PointBlock points, std::size_t k)
      : sorted_(std::move(points), k),
        total_weight_(sorted_.points().total_weight()),
        sums_(k, sorted_.points().dimension()),
        keys_(k * tile) {}

  void gradient(const Rows& centers, double mu, Rows& out) override {
    // Sorting again pays once the tiles that drift has spoilt have cost about as much as it does.
    if (wasted_tiles_ > 16 * sorted_.tiles()) sort(centers);
    const double drift = drift_of(centers);
    const bool quick = mu > 1e-18 && fits_floats(drift + mu);
    sums_.clear();
    std::size_t mixed = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const std::size_t end = sorted_.first_tile(l + 1);
      for (std::size_t t = sorted_.first_tile(l); t < end; ++t, ++mixed) {
        if (quick) t = add_pure_gradients(centers[l].data(), sums_.of(l), t, end, drift, mu);
        if (t == end) break;
        add_mixed_gradient(centers, place(t), mu);
      }
    }
    fewest_mixed_ = std::min(fewest_mixed_, mixed);
    wasted_tiles_ += mixed - fewest_mixed_;
    sums_.write(1, out.flat());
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
      Tile least = infinity;
      sorted_.for_closest_tiles(l, drift, [&](std::size_t t) HWY_ATTR {
        least = choose(column(place(t), n()) > 0, lesser(least, square(centers[l].data(), place(t))), least);
      });
      const double key = min_of(least);  // rho_mu grows with the distance.
      sum += key < mu * mu ? key / (2 * mu) : std::sqrt(key) - mu / 2;
    }
    return sum;
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t n() const { return dimension_of<N>(sorted_.points()); }
  [[nodiscard]] HWY_INLINE const double* place(std::size_t t) const {
    return sorted_.points().at(0) + t * tile * (n() + 1);
  }

  /// As many tiles as stay in the first cache.
  [[nodiscard]] std::size_t batch() const {
    return std::clamp<std::size_t>(256 / n(), 1, InverseRoots::batch);
  }

  HWY_INLINE Tile square(const double* x, const double* points) const {
    WEBER_BY_PARTS(Tile, key_between<Norm::l2>(x, points + p * lanes, n()));
  }

  /// Whether the squared distances to the nearest centers suit InverseRoots.
  [[nodiscard]] bool fits_floats(double drift) const {
    return sorted_.farthest() > 1e-6 && sorted_.farthest() + drift < 1e18;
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
    HWY_ALIGN double held[N * tile + 1] = {};
    double copy[N + 1];
    std::copy_n(center, N, copy);
    const double* x = N != 0 ? copy : center;
    const std::size_t step = tile * (n() + 1);
    end = sorted_.first_mixed(t, end, drift, mu);
    for (InverseRoots roots; t < end;) {
      const double* first = place(t);
      const std::size_t count = std::min(end - t, batch());
      for (std::size_t i = 0; i < count; ++i) roots.set(i, greater(square(x, first + i * step), mu * mu));
      roots.each(count, [&](std::size_t i, Tile /*square*/, Tile inverse) HWY_ATTR {
        add_pull(x, first + i * step, column(first + i * step, n()) * inverse, N != 0 ? held : sums);
      });
      t += count;
    }
    for (std::size_t j = 0; j < N; ++j) store(column(sums, j) + column(held, j), sums + j * tile);
    return t;
  }

  HWY_INLINE void add_pull(const double* x, const double* points, Tile factor, double* sums) const {
    for (std::size_t j = 0; j < n(); ++j)
      store(mul_add(factor, x[j] - column(points, j), column(sums, j)), sums + j * tile);
  }

  HWY_INLINE void add_mixed_gradient(const Rows& centers, const double* points, double mu) {
    const std::size_t k = centers.size();
    const double* x = centers.flat().data();
    double* keys = keys_.data();
    double* sums = sums_.of(0);
    Tile best = infinity;
    for (std::size_t l = 0; l < k; ++l) {
      const Tile key = square(x + l * n(), points);
      store(key, keys + l * tile);
      best = lesser(best, key);
    }
    const Tile weight = column(points, n());
    const Tile pull = weight / exact_root(greater(best, mu * mu));
    for (std::size_t l = 0; l < k; ++l) {
      const Tile key = column(keys, l);
      const Flags nearest = claim_nearest(key, best);
      Tile factor = only_if(nearest, pull);
      if (const Flags rival = (key < mu * mu) & !nearest; HWY_UNLIKELY(any(rival))) {
        factor = choose(rival & (key > 0), weight * (1 / mu - 1 / exact_root(key)), factor);
      } else if (N == 0 && !any(nearest)) {
        continue;
      }
      add_pull(x + l * n(), points, factor, sums + l * n() * tile);
    }
  }

  /// The cost and, if `smoothed`, the terms of the pairs within mu.
  template <bool smoothed>
  double total(const Rows& centers, double mu) {
    const double drift = drift_of(centers);
    const bool quick = fits_floats(drift);
    Tile cost = 0;
    Tile bumps = 0;
    const auto add_bump = [&](Tile weight, Tile distance) HWY_ATTR {
      const Tile depth = greater(mu - distance, 0);
      bumps = mul_add(weight, depth * depth, bumps);
    };
    const auto add = [&](const double* points, Tile distance) HWY_ATTR {
      cost = mul_add(column(points, n()), distance, cost);
      if constexpr (smoothed) add_bump(column(points, n()), distance);
    };
    const std::size_t step = tile * (n() + 1);
    InverseRoots roots;
    for (std::size_t own = 0; own < centers.size(); ++own) {
      const double* x = centers[own].data();
      const std::size_t end = sorted_.first_tile(own + 1);
      for (std::size_t t = sorted_.first_tile(own); t < end;) {
        const double* first = place(t);
        const std::size_t count =
            quick ? sorted_.first_mixed(t, std::min(end, t + batch()), drift, mu) - t : 0;
        for (std::size_t i = 0; i < count; ++i) roots.set(i, greater(square(x, first + i * step), 1e-36));
        roots.each(count, [&](std::size_t i, Tile key, Tile inverse)
                              HWY_ATTR { add(first + i * step, key * inverse); });
        t += std::max<std::size_t>(count, 1);
        if (count > 0) continue;
        Tile best = square(x, first);
        for (std::size_t l = 0; l < centers.size(); ++l) {
          if (l == own) continue;
          const Tile key = square(centers[l].data(), first);
          const Tile beaten = greater(best, key);
          best = lesser(best, key);
          if (smoothed && any(beaten < mu * mu)) add_bump(column(first, n()), exact_root(beaten));
        }
        add(first, exact_root(best));
      }
    }
    return sum_of(cost) + (smoothed ? sum_of(bumps) / (2 * mu) : 0);
  }

  SortedTiles<N> sorted_;
  double total_weight_;
  GradientSums sums_;
  AlignedVector keys_;
  bool is_sorted_ = false;
  std::size_t wasted_tiles_ = 0;
  std::size_t fewest_mixed_ = 0;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
