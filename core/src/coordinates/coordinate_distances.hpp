// Coordinates under a gauge, or on the globe, as the location model's source of distances.
#pragma once

#include "location/distances.hpp"
#include "single/region.hpp"

namespace weber::location {

class CoordinateDistances final : public Distances {
 public:
  /// The search has working coordinates. A bound has the user's own, like column_generation::Instance, and
  /// distances that are never too long but for the rounding of the last digits.
  enum class Use { search, bound };

  /// The facilities are the fixed centers, any dummy, and then the sites. A center's region is its number in
  /// the problem.
  CoordinateDistances(const Problem& problem, const Space& space, Use use);

  [[nodiscard]] const Space& space() const { return *space_; }
  /// All of weight 1, since kernels take a weight of 0 for padding.
  [[nodiscard]] const PointBlock& points() const { return *points_; }
  [[nodiscard]] const PointBlock& suppliers() const { return *suppliers_; }
  /// Leaves exactly one number for each.
  void from_suppliers(const Center& center, AlignedVector& out) const;
  [[nodiscard]] const Region& region_of(const Center& center) const;
  [[nodiscard]] Place position_of(const Center& center) const;
  /// From a position to each facility.
  void to_facilities(ConstSpan position, AlignedVector& out) const;

  void from_points(const Center& center, AlignedVector& out) const override;
  void to_facilities(Index point, AlignedVector& out) const override {
    to_facilities(view(place_in(*points_, point)), out);
  }
  [[nodiscard]] std::unique_ptr<Cluster> make_cluster() const override;
  [[nodiscard]] std::vector<Index> nearest(Centers centers, std::size_t threads) const override;
  [[nodiscard]] double separation(Index a, Index b) const override;
  void separations(Index facility, AlignedVector& out) const override {
    to_facilities(view(place_in(*facilities_, facility)), out);
  }
  [[nodiscard]] std::vector<Index> nearest_to_facilities(Centers centers, std::size_t threads) const override;
  [[nodiscard]] std::shared_ptr<const Distances> subset(Indices points, Indices facilities) const override;
  [[nodiscard]] std::shared_ptr<const Distances> with_facilities(Centers centers) const override;
  [[nodiscard]] double work(std::size_t points, std::size_t centers) const override {
    return space_->work_of_distances(points, centers);
  }
  [[nodiscard]] std::size_t neighbour_count() const override { return space_->dimension() <= 3 ? 24 : 128; }
  [[nodiscard]] std::unique_ptr<CenterMover> make_mover(const Instance& instance) const override;
  [[nodiscard]] std::optional<Cells> aggregate(const Instance& instance, std::size_t count,
                                               double max_load) const override;

 private:
  void measure(const PointBlock& from, const Center& center, AlignedVector& out) const;
  [[nodiscard]] Rows positions_of(Centers centers) const;

  const Space* space_;
  Use use_;
  std::shared_ptr<const std::vector<Region>> regions_;
  std::shared_ptr<const PointBlock> points_;
  std::shared_ptr<const PointBlock> facilities_;
  std::shared_ptr<const PointBlock> suppliers_;
};

}  // namespace weber::location
