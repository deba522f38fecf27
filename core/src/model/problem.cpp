#include "weber/problem.hpp"

#include <algorithm>
#include <utility>

#include "base/require.hpp"

namespace weber {
namespace {

/// `name_row` gives a row's name for the message, such as "point 3".
template <class Name>
void check_coordinates(const arma::mat& rows, bool geographic, const Name& name_row) {
  const auto* bad =
      std::ranges::find_if(rows, [](double x) { return !(std::abs(x) <= Problem::max_magnitude); });
  if (bad != rows.end()) {
    const std::size_t index = bad - rows.begin();
    require(false, "{} has {} as coordinate {}: coordinates must be finite, and at most {} in size",
            name_row(index % rows.n_rows), *bad, index / rows.n_rows + 1, Problem::max_magnitude);
  }
  for (std::size_t i = 0; geographic && i < rows.n_rows; ++i) {
    if (std::abs(rows.at(i, 0)) <= 90 && std::abs(rows.at(i, 1)) <= 360) continue;
    require(false, "{} has latitude {} and longitude {}: they must lie in [-90, 90] and [-360, 360]",
            name_row(i), rows.at(i, 0), rows.at(i, 1));
  }
}

std::string name_point(std::size_t row) {
  return fmt::format("point {}", row + 1);
}

}  // namespace

Problem::Problem(arma::mat points, std::size_t k, Gauge gauge)
    : points_(std::move(points)), gauge_(std::move(gauge)) {
  require(!points_.empty(), "there are no points");
  require(dimension() <= max_dimension, "dimension {} is above the limit of {}", dimension(), max_dimension);
  set_size(k);
  const std::size_t gauge_dimension = gauge_.function().dimension();
  require(gauge_dimension == 0 || gauge_dimension == dimension(),
          "the {} gauge has dimension {}, but the points have dimension {}", gauge_.name(), gauge_dimension,
          dimension());
  check_coordinates(points_, false, name_point);
}

void Problem::set_size(std::size_t k) {
  require(size() <= max_points, "{} points are more than the limit of {}", size(), max_points);
  require(k >= 1 && k <= size(), "k = {} must be from 1 to the number of points, {}", k, size());
  require(k <= max_centers, "k = {} is above the limit of {}", k, max_centers);
  weights_.ones(size());
  sets_.resize(k);
  fixed_.resize(k);
}

Problem Problem::geographic(arma::mat points, std::size_t k) {
  Problem problem(std::move(points), k);
  require(problem.dimension() == 2, "geographic points have 2 coordinates, latitude and longitude, not {}",
          problem.dimension());
  check_coordinates(problem.points_, true, name_point);
  problem.geographic_ = true;
  return problem;
}

Problem Problem::from_table(DistanceTable distances, std::size_t k, std::size_t fixed) {
  require(fixed <= std::min(k, distances.columns()),
          "{} fixed centers are more than k = {}, or than the {} columns", fixed, k, distances.columns());
  Problem problem;
  problem.points_.set_size(distances.rows(), 0);
  problem.set_size(std::min(k, distances.rows()));
  problem.raise_k(k);
  std::fill_n(problem.fixed_.begin(), fixed, arma::vec{});
  problem.terms_.sites.set_size(distances.columns() - fixed, 0);
  problem.table_ = std::move(distances);
  return problem;
}

Problem& Problem::set_distances(DistanceTable distances) {
  require(!is_constrained(), "a table of distances does not combine with constraint sets");
  require(distances.rows() == size() && distances.columns() == fixed_count() + terms_.sites.n_rows,
          "the table of distances is {} by {}, but there are {} points, {} fixed centers and {} sites",
          distances.rows(), distances.columns(), size(), fixed_count(), terms_.sites.n_rows);
  require(terms_.suppliers.distances.n_rows == terms_.suppliers.size(),
          "beside a table of distances, the suppliers need their distances to its columns");
  table_ = std::move(distances);
  return *this;
}

Problem& Problem::set_weights(arma::vec weights) {
  require(weights.n_elem == size(), "there are {} weights for {} points", weights.n_elem, size());
  for (std::size_t i = 0; i < size(); ++i) {
    require(weights[i] >= 0 && weights[i] <= max_magnitude,
            "point {} has weight {}: weights must be finite, not negative, and at most {}", i + 1, weights[i],
            max_magnitude);
  }
  require(weights.max() > 0, "all weights are zero, so every choice of centers costs nothing");
  weights_ = std::move(weights);
  return *this;
}

Problem& Problem::constrain(std::size_t center, ConvexSet set) {
  check_index(center);
  require(!has_sites(), "center {}: constraint sets do not combine with sites", center + 1);
  require(weber::dimension(set) == dimension(),
          "center {}: the {} has dimension {}, but the points have dimension {}", center + 1, describe(set),
          weber::dimension(set), dimension());
  if (geographic_) {
    require(std::holds_alternative<Ball>(set),
            "center {}: a geographic problem takes only balls as sets, not the {}", center + 1,
            describe(set));
    check_coordinates(std::get<Ball>(set).center().t(), true,
                      [&](std::size_t) { return fmt::format("the ball of center {}", center + 1); });
  }
  std::vector<ConvexSet> sets = sets_[center];
  sets.push_back(std::move(set));
  check_room(center, sets, fixed_[center]);
  sets_[center] = std::move(sets);
  return *this;
}

Problem& Problem::fix(std::size_t center, arma::vec position) {
  check_index(center);
  require(!table_ || fixed_[center], "center {} cannot be fixed now: the table has no column for it",
          center + 1);
  require(position.n_elem == dimension(),
          "fixed center {} has dimension {}, but the points have dimension {}", center + 1, position.n_elem,
          dimension());
  check_coordinates(position.t(), geographic_,
                    [&](std::size_t) { return fmt::format("fixed center {}", center + 1); });
  check_room(center, sets_[center], position);
  fixed_[center] = std::move(position);
  return *this;
}

Problem& Problem::raise_k(std::size_t k) {
  require(k >= this->k() && k <= max_centers, "k = {} must be from {} to {}", k, this->k(), max_centers);
  sets_.resize(k);
  fixed_.resize(k);
  return *this;
}

Problem& Problem::scale_distances(double factor) {
  require(geographic_ && !table_, "only the distances of a geographic problem can be scaled");
  require(!is_constrained(), "scale the distances before adding constraint sets");
  require(factor >= 1e-6 && factor <= 1e6, "the factor on distances, {}, must be from 1e-6 to 1e6", factor);
  radius_ = factor * earth_radius_km;
  return *this;
}

std::size_t Problem::fixed_count() const {
  return std::ranges::count_if(fixed_, [](const auto& position) { return position.has_value(); });
}

bool Problem::is_constrained() const {
  return std::ranges::any_of(sets_, [](const auto& sets) { return !sets.empty(); });
}

void Problem::check_centers(const arma::mat& centers, const char* what) const {
  require((centers.n_rows == k() || (centers.n_rows < k() && centers.n_rows >= least_k())) &&
              centers.n_cols == dimension(),
          "the {} must be {} rows of {} coordinates, but are {} of {}", what, k(), dimension(),
          centers.n_rows, centers.n_cols);
  check_positions(centers, what);
}

void Problem::check_positions(const arma::mat& rows, const char* what) const {
  check_coordinates(rows, geographic_,
                    [&](std::size_t row) { return fmt::format("row {} of the {}", row + 1, what); });
}

void Problem::check_index(std::size_t center) const {
  require(center < k(), "there is no center {} (index {}), as k = {}", center + 1, center, k());
}

}  // namespace weber
