// min sum_q share_q base_q over shares >= 0, such that the slopes cancel and the overestimators' shares add
// up to 1. A column of that program is (slope / unit, is_overestimator).
#include "column_generation/cutting_planes.hpp"

#include <limits>

namespace weber::column_generation {

void CuttingPlanes::reset(const Plane& overestimator) {
  const std::size_t dimension = overestimator.slope.size();
  maximizer_.assign(dimension, 0);
  unit_ = std::max({overestimator.highest() - overestimator.base, 1e-6 * overestimator.base, 1e-290});
  columns_.clear();
  basis_.clear();
  ray_ = {};
  inverse_ = Rows(dimension + 1, dimension + 1);
  for (std::size_t j = 0; j < dimension; ++j) {
    for (const double side : {1.0, -1.0}) {
      columns_.push_back({{unit_, Place(dimension)}, false});
      columns_.back().plane.slope[j] = side * unit_;
    }
    // The face that stops the overestimator's rise.
    basis_.push_back(2 * j + (overestimator.slope[j] > 0 ? 1 : 0));
    inverse_[j][j] = overestimator.slope[j] > 0 ? -1 : 1;
    inverse_[j][dimension] = std::abs(overestimator.slope[j]) / unit_;
  }
  basis_.push_back(columns_.size());
  inverse_[dimension][dimension] = 1;
  add_overestimator(overestimator);
}

void CuttingPlanes::add_cut(const Plane& cut) {
  Plane& plane = columns_.emplace_back(Column{cut, false}).plane;
  // A power of two scales it exactly.
  const double factor = std::ldexp(1.0, std::ilogb(unit_ / std::max(cut.highest() - cut.base, 1e-100)));
  plane.base *= factor;
  scale(view(plane.slope), factor);
}

double CuttingPlanes::solve() {
  for (std::size_t round = 0; round < 10 * (n() + 1); ++round) {
    const Column* column = most_violated();
    if (column == nullptr || !pivot(*column)) break;
  }
  return mixture();
}

const CuttingPlanes::Column* CuttingPlanes::most_violated() {
  // Values are taken from the first overestimator's, which keeps their digits.
  const double origin = columns_[2 * n()].plane.base;
  const auto base_of = [&](const Column& column) {
    return column.plane.base - (column.is_overestimator ? origin : 0);
  };
  double upper_bound = 0;
  std::ranges::fill(maximizer_, 0.0);
  for (std::size_t row = 0; row <= n(); ++row) {
    const double base = base_of(columns_[basis_[row]]);
    add_scaled(view(maximizer_), -base / unit_, inverse_[row]);
    upper_bound += base * inverse_[row][n()];
  }
  const Column* worst = nullptr;
  double least = -1e-11 * unit_;
  for (const Column& column : columns_) {
    const double room = base_of(column) + dot(view(column.plane.slope), view(maximizer_)) -
                        (column.is_overestimator ? upper_bound : 0);
    if (room < least) worst = &column;
    least = std::min(least, room);
  }
  return worst;
}

bool CuttingPlanes::pivot(const Column& column) {
  Place rates(n() + 1);
  std::size_t leaving = n() + 1;
  double step = 1e12;  // So much of a cut that leaves nothing takes the mixture below any maximum gain.
  for (std::size_t row = 0; row <= n(); ++row) {
    rates[row] = dot(view(column.plane.slope), inverse_[row]) / unit_ +
                 (column.is_overestimator ? inverse_[row][n()] : 0);
    if (rates[row] <= 1e-10 || inverse_[row][n()] >= step * rates[row]) continue;
    step = inverse_[row][n()] / rates[row];
    leaving = row;
  }
  const std::size_t entering = &column - columns_.data();
  if (leaving > n()) {
    for (std::size_t row = 0; row <= n(); ++row) inverse_[row][n()] -= step * rates[row];
    ray_ = {entering, step};
    return false;
  }
  scale(inverse_[leaving], 1 / rates[leaving]);
  for (std::size_t row = 0; row <= n(); ++row) {
    if (row != leaving) add_scaled(inverse_[row], -rates[row], inverse_[leaving]);
  }
  basis_[leaving] = entering;
  return true;
}

double CuttingPlanes::mixture() const {
  Plane mixed{0, Place(n())};
  double overestimators = 0;
  double size = 0;
  const auto mix = [&](std::size_t index, double share) {
    if (index < 2 * n() || !(share > 0)) return;  // `highest` accounts for the faces.
    const auto& [plane, is_overestimator] = columns_[index];
    mixed.base += share * plane.base;
    add_scaled(view(mixed.slope), share, view(plane.slope));
    size += share * (std::abs(plane.base) + plane.highest() - plane.base);
    overestimators += is_overestimator ? share : 0;
  };
  for (std::size_t row = 0; row <= n(); ++row) mix(basis_[row], inverse_[row][n()]);
  mix(ray_.first, ray_.second);
  const double rounding = 8 * static_cast<double>(n() + 2) * std::numeric_limits<double>::epsilon() * size;
  const double upper_bound = (mixed.highest() + rounding) / overestimators;
  return overestimators > 0 && std::isfinite(upper_bound) ? upper_bound
                                                          : std::numeric_limits<double>::infinity();
}

}  // namespace weber::column_generation
