#include "column_generation/single_center.hpp"

#include "kernels/gains.hpp"
#include "single/center_solver.hpp"
#include "single/working.hpp"
#include "weber/evaluate.hpp"

namespace weber::column_generation {
namespace {

arma::mat geometric_median(const Problem& problem, const arma::mat& start) {
  const Space space(problem);
  Rows center = space.to_working(start);
  CenterSolver(space).improve(working_points(problem, space), Region{}, center[0], CenterSolver::exact);
  return space.to_user(center);
}

}  // namespace

bool is_single_center(const Problem& problem) {
  return problem.k() == 1 && !problem.is_geographic() && problem.gauge().kind() == Gauge::Kind::l2 &&
         !problem.is_constrained() && !problem.fixed(0);
}

// The prices are so high that each tangent gains all over the points' bounding box. Their sum is then one
// plane.
Proof bound_single_center(const Problem& problem, const arma::mat& centers, bool keep_certificate) {
  const arma::rowvec z = geometric_median(problem, centers);
  arma::rowvec low = z;
  arma::rowvec high = z;
  const arma::uvec counted = arma::find(problem.weights());
  for (std::size_t j = 0; j < z.size(); ++j) {
    const arma::vec coordinates = problem.points().unsafe_col(j).elem(counted);
    low[j] = coordinates.min();
    high[j] = coordinates.max();
  }
  const arma::rowvec reach =
      arma::max(z - low, high - z) + 4 * arma::datum::eps * (arma::abs(low) + arma::abs(high));
  const arma::vec prices = 2.01 * arma::norm(reach) * problem.weights();

  double at_z = 0;
  double weight_at_z = 0;
  arma::rowvec slope(problem.dimension(), arma::fill::zeros);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const arma::rowvec offset = z - problem.points().row(i);
    const double distance = arma::norm(offset);
    weight_at_z += distance == 0 ? problem.weights()[i] : 0;
    if (distance < 1e-140) continue;
    at_z += problem.weights()[i] * distance;
    slope += problem.weights()[i] / distance * offset;
  }
  // A point at z has every slope up to its weight.
  if (weight_at_z > 0) slope *= 1 - weight_at_z / std::max(arma::norm(slope), weight_at_z);
  const double total = arma::accu(prices);
  const double rounding =
      (3 * rounding_allowance + 8 * static_cast<double>(problem.size()) * arma::datum::eps) * total;
  const double max_gain = total - at_z + arma::dot(arma::abs(slope), reach) + rounding;

  Proof proof{.lower_bound = std::max(total - max_gain - rounding, 0.0),
              .centers = centers,
              .cost = cost(problem, centers),
              .branches = 1};
  if (at_z < proof.cost * (1 - 1e-9)) {
    proof.centers = z;
    proof.cost = cost(problem, z);
  }
  if (keep_certificate) {
    const Certificate::Branch leaf{
        .prices = {prices.begin(), prices.end()}, .ceilings = {max_gain}, .hint = {z.begin(), z.end()}};
    proof.certificate = Certificate{proof.lower_bound, {{{}, leaf}}};
  }
  return proof;
}

}  // namespace weber::column_generation
