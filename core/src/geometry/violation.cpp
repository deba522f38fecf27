#include "geometry/violation.hpp"

#include <algorithm>

#include "base/matrices.hpp"
#include "base/sphere.hpp"

namespace weber {
namespace {

/// In place of arma::norm, whose last bit depends on the processor.
double length_at_any_scale(arma::vec v) {
  const double top = arma::norm(v, "inf");
  if (!std::isnormal(top)) return top;
  v /= top;
  return top * length(view(v));
}

double sphere_distance(const Problem& problem, const arma::vec& a, const arma::vec& b) {
  std::array<double, 3> from{};
  std::array<double, 3> to{};
  std::array<double, 3> tangent{};
  to_unit_vector(a[0], a[1], from);
  to_unit_vector(b[0], b[1], to);
  return problem.radius() * bearing(from, to, tangent);
}

}  // namespace

double violation_of(const Problem& problem, const arma::mat& centers, std::size_t center) {
  if (problem.dimension() == 0) return 0;
  const arma::vec x = centers.row(center).t();
  double largest = 0;
  if (const auto& position = problem.fixed(center)) {
    largest =
        problem.is_geographic() ? sphere_distance(problem, x, *position) : length_at_any_scale(x - *position);
  }
  for (const ConvexSet& set : problem.sets(center)) {
    if (problem.is_geographic()) {
      const auto& ball = std::get<Ball>(set);
      largest = std::max(largest, sphere_distance(problem, x, ball.center()) - ball.radius());
    } else {
      largest = std::max(largest, length_at_any_scale(x - project(set, x)));
    }
  }
  return largest;
}

}  // namespace weber
