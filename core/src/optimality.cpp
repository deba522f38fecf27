#include "weber/optimality.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/labelling.hpp"
#include "require.hpp"
#include "single/center_solver.hpp"
#include "violation.hpp"

namespace weber {
namespace {

/// The natural clustering in working coordinates, without the points of weight 0, which cost nothing
/// anywhere.
std::vector<PointBlock> natural_clusters(const Problem& problem, const Space& space,
                                         const arma::uvec& labels) {
  std::vector<PointBlock> clusters(problem.k(), PointBlock(space.dimension()));
  std::vector<double> point(space.dimension());
  const double heaviest = problem.weights().max();
  for (std::size_t i = 0; i < problem.size(); ++i) {
    space.to_working(problem.points(), i, point);
    if (const double weight = problem.weights()[i] / heaviest; weight > 0)
      clusters[labels[i]].push(point, weight);
  }
  return clusters;
}

/// The points of one cluster whose index set L_i is not a singleton.
std::size_t count_ties(const Space& space, const PointBlock& points, const Rows& centers, Index own,
                       double tolerance) {
  const Metric& metric = space.metric();
  const bool symmetric = space.is_sphere() || space.norm();
  std::vector<Transfer> none;
  const double reach = metric.find_transfers(points, centers, own, {}, none) * (1 + tolerance);
  std::vector<Index> rivals;
  for (Index l = 0; l < centers.size(); ++l) {
    // Half the round trip is the distance only under a symmetric gauge, so others keep every rival.
    const bool in_reach = !symmetric || metric.round_trip(centers[l], centers[own]) / 2 <= reach;
    if (l != own && in_reach) rivals.push_back(l);
  }
  if (rivals.empty()) return 0;
  std::vector<double> first(points.padded_size());
  std::vector<double> second(points.padded_size());
  std::vector<Index> labels(points.padded_size());
  metric.distances(points, centers[own], first.data());
  metric.nearest(points, centers, rivals, labels.data(), second.data());
  std::size_t ties = 0;
  for (std::size_t i = 0; i < points.size(); ++i) ties += second[i] <= first[i] * (1 + tolerance) ? 1 : 0;
  return ties;
}

/// Each center that repeats an earlier one, paired with the first of them.
std::vector<std::pair<std::size_t, std::size_t>> coincident(const Rows& centers) {
  std::vector<Index> order = indices_below(centers.size());
  std::ranges::stable_sort(
      order, [&](Index a, Index b) { return std::ranges::lexicographical_compare(centers[a], centers[b]); });
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t first = 0, next = 1; next < order.size(); ++next) {
    if (std::ranges::equal(centers[order[first]], centers[order[next]])) {
      pairs.emplace_back(order[first], order[next]);
    } else {
      first = next;
    }
  }
  return pairs;
}

/// What center x saves by solving its cluster's single-center problem, in the cluster's own units.
double best_gain(CenterSolver& solver, const Space& space, const PointBlock& points, const Region& region,
                 ConstSpan x) {
  if (points.empty() || region.is_fixed()) return 0;
  std::vector<double> moved(x.size());
  const double before = space.metric().cost(points, x, moved);
  assign(moved, x);
  region.restore(moved);
  return before - solver.improve(points, region, moved, CenterSolver::exact).cost;
}

}  // namespace

Optimality check_optimality(const Problem& problem, const arma::mat& centers, double tolerance) {
  problem.check_centers(centers);
  require(tolerance > 0 && tolerance < 1, "tolerance = {} must be above 0 and below 1", tolerance);
  const Space space(problem);
  const Rows working = space.to_working(centers);
  const Clustering clustering = label_points(problem, space, centers, 1);
  const std::vector<PointBlock> clusters = natural_clusters(problem, space, clustering.labels);

  Optimality result;
  result.tolerance = tolerance;
  result.coincident_centers = coincident(working);
  CenterSolver solver(space);
  const double weight_unit = problem.weights().max();
  double least_gain =
      tolerance * clustering.cost + space.resolution() * space.unit() * arma::accu(problem.weights());
  double least_violation = (tolerance * space.extent() + space.resolution()) * space.unit();
  for (Index l = 0; l < problem.k(); ++l) {
    if (clusters[l].empty()) result.empty_clusters.push_back(l);
    result.tied_points += count_ties(space, clusters[l], working, l, tolerance);
    if (const double violation = violation_of(problem, centers, l); violation > least_violation) {
      least_violation = violation;
      result.verdict = Verdict::infeasible;
      result.center = l;
      result.gain = 0;
    }
    if (result.verdict == Verdict::infeasible) continue;
    const Region region(space, problem.sets(l), problem.fixed(l));
    const double gain =
        best_gain(solver, space, clusters[l], region, working[l]) * space.unit() * weight_unit;
    if (gain > least_gain) {  // Ties cannot undo this: a tied point only ever gains from leaving.
      least_gain = result.gain = gain;
      result.verdict = Verdict::not_local_optimum;
      result.center = l;
    }
  }
  if (result.verdict == Verdict::local_optimum && result.tied_points > 0)
    result.verdict = Verdict::tied_points;
  return result;
}

std::string describe(const Optimality& optimality) {
  const std::size_t center = optimality.center.value_or(0) + 1;
  const std::size_t ties = optimality.tied_points;
  switch (optimality.verdict) {
    case Verdict::local_optimum:
      return fmt::format("local optimum (relative tolerance {:g})", optimality.tolerance);
    case Verdict::not_local_optimum:
      return fmt::format("not a local optimum: center {} can lower the cost by {:.3g}", center,
                         optimality.gain);
    case Verdict::tied_points:
      return fmt::format(
          "inconclusive: tied points ({} with two nearest centers; each center is optimal for its cluster)",
          ties);
    default:
      return fmt::format("not a local optimum: center {} lies outside its constraints", center);
  }
}

}  // namespace weber
