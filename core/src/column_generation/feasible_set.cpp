#include "column_generation/feasible_set.hpp"

#include <limits>

#include "base/sphere.hpp"

namespace weber::column_generation {
namespace {

using Constraint = FeasibleSet::Constraint;
constexpr double ulp = std::numeric_limits<double>::epsilon();

Constraint halfspace_constraint(const arma::vec& anchor, const arma::vec& normal, double offset) {
  const arma::vec unit = normal / arma::norm(normal);
  return {{anchor.begin(), anchor.end()}, {unit.begin(), unit.end()}, offset / arma::norm(normal)};
}

struct ConstraintList {
  std::vector<Constraint>& constraints;
  bool sphere;
  double radius;

  void operator()(const Ball& ball) const {
    Constraint& constraint =
        constraints.emplace_back(Constraint{{ball.center().begin(), ball.center().end()}, {}, ball.radius()});
    if (!sphere) return;
    constraint.anchor.resize(3);
    to_unit_vector(ball.center()[0], ball.center()[1], view(constraint.anchor));
    constraint.offset /= radius;
  }
  void operator()(const Box& box) const {
    for (std::size_t j = 0; j < box.dimension(); ++j) {
      arma::vec axis(box.dimension(), arma::fill::zeros);
      axis[j] = 1;
      if (std::isfinite(box.min()[j]))
        constraints.push_back(halfspace_constraint(box.min()[j] * axis, -axis, 0));
      if (std::isfinite(box.max()[j]))
        constraints.push_back(halfspace_constraint(box.max()[j] * axis, axis, 0));
    }
  }
  void operator()(const Halfspace& halfspace) const {
    constraints.push_back(
        halfspace_constraint(arma::zeros(halfspace.dimension()), halfspace.normal(), halfspace.offset()));
  }
  void operator()(const Polygon& polygon) const {
    const arma::mat& vertices = polygon.vertices();
    for (std::size_t v = 0; v < vertices.n_rows; ++v) {
      const arma::rowvec edge = vertices.row((v + 1) % vertices.n_rows) - vertices.row(v);
      constraints.push_back(halfspace_constraint(vertices.row(v).t(), {edge[1], -edge[0]}, 0));
    }
  }
};

/// The direction in which the constraint is left most quickly from x, and the distance along it from the
/// anchor.
double outward(const Constraint& constraint, const Place& x, bool sphere, Place& direction) {
  direction = x;
  if (sphere) {
    const double angle = bearing(view(x), view(constraint.anchor), view(direction));
    scale(view(direction), -1);
    return angle;
  }
  add_scaled(view(direction), -1, view(constraint.anchor));
  if (!constraint.normal.empty()) {
    const double along = dot(view(direction), view(constraint.normal));
    direction = constraint.normal;
    return along;
  }
  const double along = length(view(direction));
  scale(view(direction), along > 1e-140 ? 1 / along : 0);
  return along;
}

}  // namespace

FeasibleSet::FeasibleSet(const Problem& problem, std::size_t center, const GainKernel& gains)
    : sphere_(problem.is_geographic() ? &gains : nullptr) {
  for (const ConvexSet& set : problem.sets(center))
    std::visit(ConstraintList{constraints_, sphere_ != nullptr, problem.radius()}, set);
}

FeasibleSet::Violation FeasibleSet::worst(const Place& x) const {
  Violation worst{nullptr, 0};
  Place direction;
  for (const Constraint& constraint : constraints_) {
    const double distance = outward(constraint, x, sphere_ != nullptr, direction) - constraint.offset;
    if (worst.constraint == nullptr || distance > worst.distance) worst = {&constraint, distance};
  }
  return worst;
}

Plane FeasibleSet::cut(const Constraint& constraint, const Frame& frame, const Place& z) const {
  if (sphere_ != nullptr) {  // radius - distance is the gain from a point whose price is the radius.
    thread_local PricedPoints axis;
    thread_local Tangents tangent;
    axis.resize(5, 1);
    for (std::size_t j = 0; j < 5; ++j)
      axis[j][0] = j < 3 ? constraint.anchor[j] : j == 3 ? 1 : constraint.offset;
    axis.finish(5, 1);
    sphere_->tangents_at(axis, frame, z, tangent);
    return {tangent[3][0], {tangent[0][0], tangent[1][0], tangent[2][0]}};
  }
  Plane plane{constraint.offset, {}};
  outward(constraint, z, false, plane.slope);
  double size = std::abs(constraint.offset);
  for (std::size_t j = 0; j < z.size(); ++j) {
    const double along = plane.slope[j] * (frame.middle[j] - constraint.anchor[j]);
    plane.base -= along;
    plane.slope[j] *= -frame.half[j];
    size += std::abs(along) + std::abs(plane.slope[j]);
  }
  plane.base += 4 * static_cast<double>(z.size() + 2) * ulp * size;
  return plane;
}

bool FeasibleSet::restore(Place& x) const {
  Place step;
  for (int round = 0; !empty() && round < 20; ++round) {
    const Violation violation = worst(x);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is a constraint.
    const double rounding = 16 * ulp * (length(view(x)) + std::abs(violation.constraint->offset));
    if (violation.distance <= rounding) return true;
    outward(*violation.constraint, x, sphere_ != nullptr, step);
    scale(view(step), -violation.distance);
    sphere_ != nullptr ? travel(view(x), view(step)) : add_scaled(view(x), 1, view(step));
  }
  return empty();
}

}  // namespace weber::column_generation
