#include "bound/limits.hpp"

#include <limits>

#include "base/sphere.hpp"

namespace weber::bound {
namespace {

using Limit = Limits::Limit;
constexpr double ulp = std::numeric_limits<double>::epsilon();

Limit halfspace_limit(const arma::vec& anchor, const arma::vec& normal, double offset) {
  const arma::vec unit = normal / arma::norm(normal);
  return {{anchor.begin(), anchor.end()}, {unit.begin(), unit.end()}, offset / arma::norm(normal)};
}

struct LimitList {
  std::vector<Limit>& limits;
  bool sphere;
  double radius;

  void operator()(const Ball& ball) const {
    Limit& limit =
        limits.emplace_back(Limit{{ball.center().begin(), ball.center().end()}, {}, ball.radius()});
    if (!sphere) return;
    limit.anchor.resize(3);
    to_unit_vector(ball.center()[0], ball.center()[1], view(limit.anchor));
    limit.offset /= radius;
  }
  void operator()(const Box& box) const {
    for (std::size_t j = 0; j < box.dimension(); ++j) {
      arma::vec axis(box.dimension(), arma::fill::zeros);
      axis[j] = 1;
      if (std::isfinite(box.min()[j])) limits.push_back(halfspace_limit(box.min()[j] * axis, -axis, 0));
      if (std::isfinite(box.max()[j])) limits.push_back(halfspace_limit(box.max()[j] * axis, axis, 0));
    }
  }
  void operator()(const Halfspace& halfspace) const {
    limits.push_back(
        halfspace_limit(arma::zeros(halfspace.dimension()), halfspace.normal(), halfspace.offset()));
  }
  void operator()(const Polygon& polygon) const {
    const arma::mat& vertices = polygon.vertices();
    for (std::size_t v = 0; v < vertices.n_rows; ++v) {
      const arma::rowvec edge = vertices.row((v + 1) % vertices.n_rows) - vertices.row(v);
      limits.push_back(halfspace_limit(vertices.row(v).t(), {edge[1], -edge[0]}, 0));
    }
  }
};

/// The direction in which the limit is left most quickly from x, and the distance along it from the anchor.
double outward(const Limit& limit, const Place& x, bool sphere, Place& direction) {
  direction = x;
  if (sphere) {
    const double angle = bearing(view(x), view(limit.anchor), view(direction));
    scale(view(direction), -1);
    return angle;
  }
  add_scaled(view(direction), -1, view(limit.anchor));
  if (!limit.normal.empty()) {
    const double along = dot(view(direction), view(limit.normal));
    direction = limit.normal;
    return along;
  }
  const double along = length(view(direction));
  scale(view(direction), along > 1e-140 ? 1 / along : 0);
  return along;
}

}  // namespace

Limits::Limits(const Problem& problem, std::size_t center, const GainKernel& gains)
    : sphere_(problem.is_geographic() ? &gains : nullptr) {
  for (const ConvexSet& set : problem.sets(center))
    std::visit(LimitList{limits_, sphere_ != nullptr, problem.radius()}, set);
}

Limits::Breach Limits::worst(const Place& x) const {
  Breach worst{nullptr, 0};
  Place direction;
  for (const Limit& limit : limits_) {
    const double distance = outward(limit, x, sphere_ != nullptr, direction) - limit.offset;
    if (worst.limit == nullptr || distance > worst.distance) worst = {&limit, distance};
  }
  return worst;
}

Plane Limits::cut(const Limit& limit, const Frame& frame, const Place& z) const {
  if (sphere_ != nullptr) {  // radius - distance is the gain from a point whose price is the radius.
    thread_local PricedPoints axis;
    thread_local Tangents tangent;
    axis.resize(5, 1);
    for (std::size_t j = 0; j < 5; ++j) axis[j][0] = j < 3 ? limit.anchor[j] : j == 3 ? 1 : limit.offset;
    axis.finish(5, 1);
    sphere_->touch(axis, frame, z, tangent);
    return {tangent[3][0], {tangent[0][0], tangent[1][0], tangent[2][0]}};
  }
  Plane plane{limit.offset, {}};
  outward(limit, z, false, plane.slope);
  double size = std::abs(limit.offset);
  for (std::size_t j = 0; j < z.size(); ++j) {
    const double along = plane.slope[j] * (frame.middle[j] - limit.anchor[j]);
    plane.base -= along;
    plane.slope[j] *= -frame.half[j];
    size += std::abs(along) + std::abs(plane.slope[j]);
  }
  plane.base += 4 * static_cast<double>(z.size() + 2) * ulp * size;
  return plane;
}

bool Limits::restore(Place& x) const {
  Place step;
  for (int round = 0; !empty() && round < 20; ++round) {
    const Breach breach = worst(x);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is a limit.
    const double rounding = 16 * ulp * (length(view(x)) + std::abs(breach.limit->offset));
    if (breach.distance <= rounding) return true;
    outward(*breach.limit, x, sphere_ != nullptr, step);
    scale(view(step), -breach.distance);
    sphere_ != nullptr ? travel(view(x), view(step)) : add_scaled(view(x), 1, view(step));
  }
  return empty();
}

}  // namespace weber::bound
