#include "geometry/violation.hpp"

#include <algorithm>

#include "base/sphere.hpp"

namespace weber {
namespace {

double kilometres_between(const arma::vec& a, const arma::vec& b) {
  std::array<double, 3> from{};
  std::array<double, 3> to{};
  std::array<double, 3> tangent{};
  to_unit_vector(a[0], a[1], from);
  to_unit_vector(b[0], b[1], to);
  return earth_radius_km * bearing(from, to, tangent);
}

}  // namespace

double violation_of(const Problem& problem, const arma::mat& centers, std::size_t center) {
  const arma::vec x = centers.row(center).t();
  double largest = 0;
  if (const auto& position = problem.fixed(center)) {
    largest = problem.is_geographic() ? kilometres_between(x, *position) : arma::norm(x - *position);
  }
  for (const ConvexSet& set : problem.sets(center)) {
    if (problem.is_geographic()) {
      const auto& ball = std::get<Ball>(set);
      largest = std::max(largest, kilometres_between(x, ball.center()) - ball.radius());
    } else {
      largest = std::max(largest, arma::norm(x - project(set, x)));
    }
  }
  return largest;
}

}  // namespace weber
