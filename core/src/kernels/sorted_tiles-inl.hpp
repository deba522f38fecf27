// Points sorted so that most tiles have one nearest center, and are known to keep it while the centers drift.
#if defined(WEBER_KERNELS_SORTED_TILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WEBER_KERNELS_SORTED_TILES_INL
#undef WEBER_KERNELS_SORTED_TILES_INL
#else
#define WEBER_KERNELS_SORTED_TILES_INL
#endif

#include <algorithm>
#include <bit>
#include <numeric>

#include "kernels/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace weber::HWY_NAMESPACE {

/// Euclidean bounds on each tile, taken with the centers at an anchor. No distance has since changed by more
/// than the drift. Sorting reuses its memory.
template <std::size_t N>
class SortedTiles {
 public:
  SortedTiles(PointBlock points, std::size_t k)
      : points_(std::move(points)),
        spare_(points_),
        tiles_(points_.padded_size() / tile),
        anchor_(k, points_.dimension()),
        measures_(points_.padded_size()),
        places_(k * grades + 1),
        first_tile_(k + 1),
        closest_(k),
        owner_(tiles_ + tile, -1),
        margin_(owner_),
        near_(tiles_ + tile, infinity),
        rival_(near_) {}

  [[nodiscard]] const PointBlock& points() const { return points_; }
  [[nodiscard]] std::size_t tiles() const { return tiles_; }
  /// The tiles from here to first_tile(l + 1) begin with a point that was nearest to center l.
  [[nodiscard]] std::size_t first_tile(std::size_t l) const { return first_tile_[l]; }
  /// The longest distance from a point to its nearest center.
  [[nodiscard]] double farthest() const { return farthest_; }

  [[nodiscard]] double drift(const Rows& centers) const {
    double square = 0;
    for (std::size_t l = 0; l < centers.size(); ++l)
      square = std::max(square, squared_distance(centers[l], anchor_[l]));
    return std::sqrt(square);
  }

  /// The first tile from t to `end` that is not pure. All points of a pure tile still have its center as
  /// their nearest, and no other center within mu.
  [[nodiscard]] HWY_INLINE std::size_t first_mixed(std::size_t t, std::size_t end, double drift,
                                                   double mu) const {
    for (; t < end; t += lanes) {
      const Mask pure =
          hn::And(hn::LoadU(tag, &margin_[t]) > all(drift), hn::LoadU(tag, &rival_[t]) > all(drift + mu));
      if (!hn::AllTrue(tag, pure)) return std::min<std::size_t>(t + std::countr_one(bits_of(pure)), end);
    }
    return end;
  }

  /// Calls visit(t) for each tile that may hold the point that is nearest to center l.
  template <class Visit>
  HWY_INLINE void for_closest_tiles(std::size_t l, double drift, const Visit& visit) const {
    const Vec limit = all((closest_[l] + 2 * drift) * (1 + 1e-14));
    for (std::size_t t = 0; t < tiles_; t += lanes) {
      const Mask own = hn::Load(tag, &owner_[t]) == all(static_cast<double>(l));
      const Vec bound = hn::IfThenElse(own, hn::Load(tag, &near_[t]), hn::Load(tag, &rival_[t]));
      for (unsigned bits = bits_of(bound < limit) | bits_of(bound == limit); bits != 0; bits &= bits - 1) {
        if (const std::size_t found = t + hwy::Num0BitsBelowLS1Bit_Nonzero32(bits); found < tiles_)
          visit(found);
      }
    }
  }

  /// By nearest center, then roughly by margin, so that the points near a border share a few tiles.
  void sort(const Rows& centers) {
    anchor_ = centers;
    measure();
    farthest_ = 0;
    std::fill(places_.begin(), places_.end(), 0);
    for (std::size_t i = 0; i < points_.size(); ++i) ++places_[measures_[i].bucket + 1];
    std::partial_sum(places_.begin(), places_.end(), places_.begin());
    for (std::size_t l = 0; l < first_tile_.size(); ++l)
      first_tile_[l] = (places_[l * grades] + tile - 1) / tile;
    for (std::size_t l = 0; l < centers.size(); ++l) {
      for (std::size_t t = first_tile_[l]; t < first_tile_[l + 1]; ++t) {
        owner_[t] = static_cast<double>(l);
        margin_[t] = near_[t] = rival_[t] = infinity;
      }
    }
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const Measure& point = measures_[i];
      const std::size_t place = places_[point.bucket]++;
      spare_.copy(place, points_, i);
      const std::size_t t = place / tile;
      const bool stranger = t < first_tile_[point.bucket / grades];
      // The factor keeps rounding on the safe side.
      margin_[t] = std::min(margin_[t], stranger ? -1 : (point.second * (1 - 1e-14) - point.first) / 2);
      near_[t] = std::min(near_[t], point.first);
      farthest_ = std::max(farthest_, point.first);
      rival_[t] = std::min(rival_[t], stranger ? point.first : point.second);
    }
    std::swap(points_, spare_);
  }

 private:
  static constexpr std::size_t grades = 8;

  struct Measure {
    double first;
    double second;
    std::size_t bucket;
  };

  void measure() {
    const std::size_t n = dimension_of<N>(points_);
    std::fill(closest_.begin(), closest_.end(), infinity);
    for (std::size_t i = 0; i < points_.size(); i += lanes) {
      const double* place = points_.at(i);
      Vec first = all(infinity);
      Vec second = first;
      Vec label = zeros();
      for (std::size_t l = 0; l < anchor_.size(); ++l) {
        const Vec key = key_between<Norm::l2>(anchor_[l].data(), place, n);
        if (any(key < all(closest_[l]))) {
          closest_[l] = std::min(closest_[l],
                                 min_of(hn::IfThenElse(coordinate(place, n) > zeros(), key, all(infinity))));
        }
        label = hn::IfThenElse(key < first, all(static_cast<double>(l)), label);
        second = hn::Min(second, hn::Max(first, key));
        first = hn::Min(first, key);
      }
      first = hn::Sqrt(first);
      second = hn::Sqrt(second);
      const Vec closeness = first / hn::Max(second, all(std::numeric_limits<double>::min()));
      const Vec grade = hn::Min(closeness * closeness * closeness * all(grades), all(grades - 1));
      HWY_ALIGN double values[3][lanes];
      hn::Store(first, tag, values[0]);
      hn::Store(second, tag, values[1]);
      hn::Store(hn::MulAdd(label, all(grades), grade), tag, values[2]);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        measures_[i + lane] = {values[0][lane], values[1][lane], static_cast<std::uint32_t>(values[2][lane])};
      }
    }
    for (double& distance : closest_) distance = std::sqrt(distance);
  }

  PointBlock points_;
  PointBlock spare_;
  std::size_t tiles_;
  Rows anchor_;
  double farthest_ = 0;
  std::vector<Measure> measures_;
  std::vector<std::size_t> places_;
  std::vector<std::size_t> first_tile_;
  std::vector<double> closest_;  ///< Each center's distance to its nearest point.
  // For each tile: its center, and the least of half the gap between a point's two nearest centers, of the
  // distance to its own, and of the distance to any other.
  AlignedVector owner_;
  AlignedVector margin_;
  AlignedVector near_;
  AlignedVector rival_;
};

}  // namespace weber::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
