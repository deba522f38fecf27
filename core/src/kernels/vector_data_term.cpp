// DataTerm for l2, l1 and linf. All three methods of the DCA family run on these same kernels.
#include <algorithm>
#include <utility>

#include "dca/data_term.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector_data_term.cpp"
#include <hwy/foreach_target.h>

#include "kernels/planar_l2-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

template <Norm norm, std::size_t N>
class VectorDataTerm final : public DataTerm {
 public:
  VectorDataTerm(PointBlock points, std::size_t k)
      : points_(std::move(points)),
        count_(points_.size()),
        sums_(k * points_.dimension() * lanes),
        keys_(k * chunk_size) {
    // Weightless copies change no sum and no minimum.
    while (points_.size() % (ways * PointBlock::tile) != 0) {
      points_.push(points_, 0);
      points_.set_weight(points_.size() - 1, 0);
    }
  }

  void gradient(const Rows& centers, double mu, Rows& out) override {
    if constexpr (norm == Norm::l2 && N == 2) {
      const double* x = centers.flat().data();
      if (centers.size() == 2) return planar_l2_gradient<2>(points_, count_, x, mu, out.flat().data());
      if (centers.size() == 3) return planar_l2_gradient<3>(points_, count_, x, mu, out.flat().data());
      if (centers.size() == 4) return planar_l2_gradient<4>(points_, count_, x, mu, out.flat().data());
    }
    std::fill(sums_.begin(), sums_.end(), 0.0);
    for (std::size_t i = 0; i < count_; i += chunk_size) add_gradient({points_, i}, centers, mu);
    const Span flat = out.flat();
    for (std::size_t j = 0; j < flat.size(); ++j) flat[j] = sum_of(hn::Load(tag, &sums_[j * lanes]));
  }

  double cost(const Rows& centers) override {
    Vec total = zeros();
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      const Chunk<N> chunk(points_, i);
      Vecs best = repeated(all(infinity));
      for (std::size_t l = 0; l < centers.size(); ++l) {
        const Vecs key = chunk.template keys<norm>(centers[l].data());
        WEBER_EACH_WAY(u) best[u] = hn::Min(best[u], key[u]);
      }
      WEBER_EACH_WAY(u) total = hn::MulAdd(chunk.weight(u), key_to_distance<norm>(best[u]), total);
    }
    return sum_of(total);
  }

  double smoothed_cost(const Rows& centers, double mu) override {
    Vec total = zeros();
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      const Chunk<N> chunk(points_, i);
      Vecs best = repeated(all(infinity));
      Vecs gaps = repeated(zeros());
      for (std::size_t l = 0; l < centers.size(); ++l) {
        const Smoothed pair = smooth<norm>(chunk, centers[l].data(), mu);
        WEBER_EACH_WAY(u) {
          best[u] = hn::Min(best[u], pair.key[u]);
          gaps[u] = gaps[u] + pair.gap[u];
        }
      }
      WEBER_EACH_WAY(u) total = hn::MulAdd(chunk.weight(u), key_to_distance<norm>(best[u]) + gaps[u], total);
    }
    return sum_of(total);
  }

  double released_cost(const Rows& centers, double mu) override {
    double total = 0;
    for (std::size_t l = 0; l < centers.size(); ++l) total += least_smoothed_distance(centers[l].data(), mu);
    return total;
  }

 private:
  HWY_INLINE void add_gradient(const Chunk<N>& chunk, const Rows& centers, double mu) {
    Vecs best = repeated(all(infinity));
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const Vecs key = chunk.template keys<norm>(centers[l].data());
      WEBER_EACH_WAY(u) {
        best[u] = hn::Min(best[u], key[u]);
        hn::Store(key[u], tag, &keys_[(l * ways + u) * lanes]);
      }
    }
    [[maybe_unused]] Vecs pull;
    if constexpr (norm == Norm::l2) {
      WEBER_EACH_WAY(u) pull[u] = chunk.weight(u) * inverse_root(hn::Max(best[u], all(mu * mu)));
    }
    for (std::size_t l = 0; l < centers.size(); ++l) {
      const double* x = centers[l].data();
      double* sums = &sums_[l * chunk.n() * lanes];
      Vecs rival;
      [[maybe_unused]] Vecs rival_key;
      [[maybe_unused]] Vecs factor;
      WEBER_EACH_WAY(u) {
        const Vec key = hn::Load(tag, &keys_[(l * ways + u) * lanes]);
        const Mask nearest = key == best[u];
        best[u] = hn::IfThenElse(nearest, all(-1), best[u]);  // A tie goes to the first center.
        rival[u] = hn::IfThenZeroElse(nearest, chunk.weight(u));
        if constexpr (norm == Norm::l2) {
          rival_key[u] = hn::IfThenElse(nearest, all(infinity), key);
          factor[u] = hn::IfThenElseZero(nearest, pull[u]);
        }
      }
      if constexpr (norm == Norm::l2) {
        if (any_below(rival_key, mu * mu)) {
          WEBER_EACH_WAY(u) factor[u] = hn::MulAdd(rival[u], l2_rival_factor(rival_key[u], mu), factor[u]);
        }
        add_l2_gradient(chunk, x, factor, sums);
      }
      if constexpr (norm == Norm::l1) add_l1_gradient(chunk, x, rival, mu, sums);
      if constexpr (norm == Norm::linf) add_linf_gradient(chunk, x, rival, mu, sums);
    }
  }

  HWY_INLINE double least_smoothed_distance(const double* x, double mu) const {
    Vecs least = repeated(all(infinity));
    for (std::size_t i = 0; i < count_; i += chunk_size) {
      const Chunk<N> chunk(points_, i);
      if constexpr (norm == Norm::l2) {  // rho_mu grows with the key.
        const Vecs key = chunk.template keys<norm>(x);
        WEBER_EACH_WAY(u) least[u] = hn::Min(least[u], key[u]);
      } else {
        const Smoothed pair = smooth<norm>(chunk, x, mu);
        WEBER_EACH_WAY(u) least[u] = hn::Min(least[u], pair.key[u] + pair.gap[u]);
      }
    }
    const double value = min_of(hn::Min(hn::Min(least[0], least[1]), hn::Min(least[2], least[3])));
    if constexpr (norm == Norm::l2) return value < mu * mu ? value / (2 * mu) : std::sqrt(value) - mu / 2;
    return value;
  }

  PointBlock points_;
  std::size_t count_;
  AlignedVector sums_;
  AlignedVector keys_;
};

template <Norm norm>
std::unique_ptr<DataTerm> make_for_dimension(PointBlock& points, std::size_t k) {
  if (points.dimension() == 2) return std::make_unique<VectorDataTerm<norm, 2>>(std::move(points), k);
  return std::make_unique<VectorDataTerm<norm, 0>>(std::move(points), k);
}

std::unique_ptr<DataTerm> make_for_norm(Norm norm, PointBlock* points, std::size_t k) {
  if (norm == Norm::l2) return make_for_dimension<Norm::l2>(*points, k);
  if (norm == Norm::l1) return make_for_dimension<Norm::l1>(*points, k);
  return make_for_dimension<Norm::linf>(*points, k);
}

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace weber {

HWY_EXPORT(make_for_norm);

std::unique_ptr<DataTerm> make_data_term(Norm norm, PointBlock points, std::size_t k) {
  return HWY_DYNAMIC_DISPATCH(make_for_norm)(norm, &points, k);
}

}  // namespace weber
#endif
