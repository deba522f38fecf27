// min sum_q share_q base_q over shares >= 0, such that the slopes cancel and the roofs' shares add up to 1.
// A column of that program is (slope / unit, is_roof).
#include "bound/envelope.hpp"

#include <limits>

namespace weber::bound {

void Envelope::reset(const Plane& roof) {
  const std::size_t dimension = roof.slope.size();
  summit_.assign(dimension, 0);
  unit_ = std::max({roof.highest() - roof.base, 1e-6 * roof.base, 1e-290});
  columns_.clear();
  basis_.clear();
  ray_ = {};
  inverse_ = Rows(dimension + 1, dimension + 1);
  for (std::size_t j = 0; j < dimension; ++j) {
    for (const double side : {1.0, -1.0}) {
      columns_.push_back({{unit_, Place(dimension)}, false});
      columns_.back().plane.slope[j] = side * unit_;
    }
    // The face that stops the roof's rise.
    basis_.push_back(2 * j + (roof.slope[j] > 0 ? 1 : 0));
    inverse_[j][j] = roof.slope[j] > 0 ? -1 : 1;
    inverse_[j][dimension] = std::abs(roof.slope[j]) / unit_;
  }
  basis_.push_back(columns_.size());
  inverse_[dimension][dimension] = 1;
  add_roof(roof);
}

void Envelope::add_cut(const Plane& cut) {
  Plane& plane = columns_.emplace_back(Column{cut, false}).plane;
  // A power of two scales it exactly.
  const double factor = std::ldexp(1.0, std::ilogb(unit_ / std::max(cut.highest() - cut.base, 1e-100)));
  plane.base *= factor;
  scale(view(plane.slope), factor);
}

double Envelope::solve() {
  for (std::size_t round = 0; round < 10 * (n() + 1); ++round) {
    const Column* column = most_broken();
    if (column == nullptr || !pivot(*column)) break;
  }
  return mixture();
}

const Envelope::Column* Envelope::most_broken() {
  // Heights are taken from the first roof's, which keeps their digits.
  const double origin = columns_[2 * n()].plane.base;
  const auto base_of = [&](const Column& column) {
    return column.plane.base - (column.is_roof ? origin : 0);
  };
  double height = 0;
  std::ranges::fill(summit_, 0.0);
  for (std::size_t row = 0; row <= n(); ++row) {
    const double base = base_of(columns_[basis_[row]]);
    add_scaled(view(summit_), -base / unit_, inverse_[row]);
    height += base * inverse_[row][n()];
  }
  const Column* worst = nullptr;
  double least = -1e-11 * unit_;
  for (const Column& column : columns_) {
    const double room =
        base_of(column) + dot(view(column.plane.slope), view(summit_)) - (column.is_roof ? height : 0);
    if (room < least) worst = &column;
    least = std::min(least, room);
  }
  return worst;
}

bool Envelope::pivot(const Column& column) {
  Place rates(n() + 1);
  std::size_t leaving = n() + 1;
  double step = 1e12;  // So much of a cut that leaves nothing takes the mixture below any ceiling.
  for (std::size_t row = 0; row <= n(); ++row) {
    rates[row] =
        dot(view(column.plane.slope), inverse_[row]) / unit_ + (column.is_roof ? inverse_[row][n()] : 0);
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

double Envelope::mixture() const {
  Plane mixed{0, Place(n())};
  double roofs = 0;
  double size = 0;
  const auto mix = [&](std::size_t index, double share) {
    if (index < 2 * n() || !(share > 0)) return;  // `highest` accounts for the faces.
    const auto& [plane, is_roof] = columns_[index];
    mixed.base += share * plane.base;
    add_scaled(view(mixed.slope), share, view(plane.slope));
    size += share * (std::abs(plane.base) + plane.highest() - plane.base);
    roofs += is_roof ? share : 0;
  };
  for (std::size_t row = 0; row <= n(); ++row) mix(basis_[row], inverse_[row][n()]);
  mix(ray_.first, ray_.second);
  const double rounding = 8 * static_cast<double>(n() + 2) * std::numeric_limits<double>::epsilon() * size;
  const double height = (mixed.highest() + rounding) / roofs;
  return roofs > 0 && std::isfinite(height) ? height : std::numeric_limits<double>::infinity();
}

}  // namespace weber::bound
