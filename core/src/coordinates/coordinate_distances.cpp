#include "coordinates/coordinate_distances.hpp"

#include "coordinates/center_mover.hpp"
#include "geometry/aggregation.hpp"
#include "geometry/labelling.hpp"
#include "location/instance.hpp"

namespace weber::location {
namespace {

class CoordinateCluster final : public Cluster {
 public:
  explicit CoordinateCluster(const CoordinateDistances& source)
      : source_(source), block_(source.space().dimension()) {}

  double select(Indices points) override {
    block_.select(source_.points(), points);
    return 30 + static_cast<double>(points.size() * (block_.dimension() + 1));
  }

  ConstSpan distances_to(const Center& center) override {
    source_.space().measure(block_, view(source_.position_of(center)), distances_);
    return {distances_.data(), block_.size()};
  }

 private:
  const CoordinateDistances& source_;
  PointBlock block_;
  AlignedVector distances_;
};

std::shared_ptr<const PointBlock> selected(const PointBlock& all, Indices chosen) {
  auto block = std::make_shared<PointBlock>(all.dimension());
  block->select(all, chosen);
  return block;
}

}  // namespace

CoordinateDistances::CoordinateDistances(const Problem& problem, const Space& space, Use use)
    : space_(&space), use_(use) {
  const auto block_of = [&](const arma::mat& rows) {
    auto block = std::make_shared<PointBlock>(space.dimension());
    if (use == Use::search) *block = space.to_working(rows, indices_below(rows.n_rows));
    for (std::size_t row = 0; use == Use::bound && row < rows.n_rows; ++row)
      block->push(view(place_of(problem, rows, row)), 1);
    return block;
  };
  std::vector<Region> regions;
  arma::mat fixed(problem.fixed_count(), problem.dimension());
  for (std::size_t l = 0, next = 0; l < problem.least_k(); ++l) {
    regions.emplace_back(space, problem.sets(l), problem.fixed(l));
    if (problem.fixed(l)) fixed.row(next++) = problem.fixed(l)->t();
  }
  regions.emplace_back();  // For all other centers.
  regions_ = std::make_shared<std::vector<Region>>(std::move(regions));
  points_ = block_of(problem.points());
  suppliers_ = block_of(!problem.terms().suppliers.positions.empty() ? problem.terms().suppliers.positions
                                                                     : arma::mat(0, problem.dimension()));
  if (problem.may_leave_unserved()) fixed = arma::join_cols(fixed, problem.points().row(0));
  facilities_ =
      block_of(problem.has_sites() ? arma::mat{arma::join_cols(fixed, problem.terms().sites)} : fixed);
}

const Region& CoordinateDistances::region_of(const Center& center) const {
  return center.region == none ? regions_->back() : (*regions_)[center.region];
}

Place CoordinateDistances::position_of(const Center& center) const {
  return center.is_free() ? center.position : place_in(*facilities_, center.facility);
}

Rows CoordinateDistances::positions_of(Centers centers) const {
  Rows positions(centers.size(), space_->dimension());
  for (std::size_t l = 0; l < centers.size(); ++l) assign(positions[l], view(position_of(centers[l])));
  return positions;
}

void CoordinateDistances::to_facilities(ConstSpan position, AlignedVector& out) const {
  space_->measure(*facilities_, position, out);
}

void CoordinateDistances::from_points(const Center& center, AlignedVector& out) const {
  measure(*points_, center, out);
}

void CoordinateDistances::from_suppliers(const Center& center, AlignedVector& out) const {
  measure(*suppliers_, center, out);
  out.resize(suppliers_->size());
}

void CoordinateDistances::measure(const PointBlock& from, const Center& center, AlignedVector& out) const {
  space_->measure(from, view(position_of(center)), out);
  if (use_ != Use::bound || !space_->is_sphere()) return;
  // An angle that is taken from its chord loses half of its digits near the antipode.
  for (double& angle : out) angle = std::max(angle - (angle < 3 ? 1e-13 : 2e-7), 0.0);
}

std::unique_ptr<Cluster> CoordinateDistances::make_cluster() const {
  return std::make_unique<CoordinateCluster>(*this);
}

std::vector<Index> CoordinateDistances::nearest(Centers centers, std::size_t threads) const {
  return nearest_centers(*space_, *points_, positions_of(centers), threads);
}

double CoordinateDistances::separation(Index a, Index b) const {
  double sum = 0;
  for (std::size_t j = 0; j < facilities_->dimension(); ++j)
    sum += std::pow(facilities_->coordinate(a, j) - facilities_->coordinate(b, j), 2);
  return std::sqrt(sum);
}

std::vector<Index> CoordinateDistances::nearest_to_facilities(Centers centers, std::size_t threads) const {
  return nearest_centers(*space_, *facilities_, positions_of(centers), threads);
}

std::shared_ptr<const Distances> CoordinateDistances::subset(Indices points, Indices facilities) const {
  auto part = std::make_shared<CoordinateDistances>(*this);
  part->points_ = selected(*points_, points);
  part->facilities_ = selected(*facilities_, facilities);
  return part;
}

std::shared_ptr<const Distances> CoordinateDistances::with_facilities(Centers centers) const {
  PointBlock block(space_->dimension());
  for (const Center& center : centers) block.push(view(position_of(center)), 1);
  auto other = std::make_shared<CoordinateDistances>(*this);
  other->facilities_ = std::make_shared<PointBlock>(std::move(block));
  return other;
}

std::unique_ptr<CenterMover> CoordinateDistances::make_mover(const Instance& instance) const {
  return make_center_mover(*this, instance);
}

std::optional<Distances::Cells> CoordinateDistances::aggregate(const Instance& instance, std::size_t count,
                                                               double max_load) const {
  PointBlock block = *points_;
  for (Index i = 0; i < block.size(); ++i) block.set_weight(i, instance.weights[i] + least_weight);
  const double limit = std::min(instance.limits_distances() ? instance.max_distances[0] : HUGE_VAL,
                                instance.has_min_coverage() ? instance.coverage.radius : HUGE_VAL);
  const double max_radius = 0.05 * limit / space_->steepness();
  auto [centroids,
        cell_of] = weber::aggregate(*space_, block, count, [&](Indices members, ConstSpan centroid) {
    const auto is_far = [&](Index i) { return distance(view(place_in(*points_, i)), centroid) > max_radius; };
    return sum_of(picked(instance.loads, members)) > max_load ||
           (max_radius < HUGE_VAL && std::ranges::any_of(members, is_far));
  });
  std::vector<double> radii;
  AlignedVector distances;
  for (const std::vector<Index>& members : grouped_by(cell_of, centroids.size())) {
    const Index cell = radii.size();
    if (!centroids_can_stand_in(*space_)) centroids.copy(cell, *points_, members[0]);
    centroids.set_weight(cell, 1);
    block.select(*points_, members);
    space_->measure(block, view(place_in(centroids, cell)), distances);
    radii.push_back(std::ranges::max(ConstSpan{distances}.first(members.size())));
  }
  auto cells = std::make_shared<CoordinateDistances>(*this);
  cells->points_ = std::make_shared<PointBlock>(std::move(centroids));
  return Cells{std::move(cells), std::move(cell_of), std::move(radii)};
}

}  // namespace weber::location
