#include "single/working.hpp"

#include "base/matrices.hpp"

namespace weber {

PointBlock working_points(const Problem& problem, const Space& space) {
  const double weight_unit = problem.weights().max();
  PointBlock points(space.dimension());
  points.reserve(problem.size());
  std::vector<double> point(space.dimension());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    space.to_working(problem.points(), i, point);
    if (const double weight = problem.weights()[i] / weight_unit; weight > 0) points.push(point, weight);
  }
  return points;
}

std::vector<Region> regions_of(const Problem& problem, const Space& space) {
  std::vector<Region> regions;
  regions.reserve(problem.k());
  for (std::size_t l = 0; l < problem.k(); ++l)
    regions.emplace_back(space, problem.sets(l), problem.fixed(l));
  return regions;
}

arma::mat user_centers(const Problem& problem, const Space& space, const Rows& centers) {
  arma::mat user = space.to_user(centers);
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) write_row(user, l, view(*position));
  }
  return user;
}

}  // namespace weber
