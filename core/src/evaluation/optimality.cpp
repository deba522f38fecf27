#include "weber/optimality.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/require.hpp"
#include "geometry/labelling.hpp"
#include "geometry/violation.hpp"
#include "single/center_solver.hpp"
#include "weber/evaluate.hpp"

namespace weber {
namespace {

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

/// What a center saves by solving its cluster's single-center problem, in the cluster's own units.
struct Gain {
  double amount = 0;
  double cost = 0;  ///< That it is a part of.
};

Gain gain_on(const Space& space, const PointBlock& points, const Region& region, ConstSpan x) {
  std::vector<double> moved(x.size());
  const double before = space.metric().cost(points, x, moved);
  assign(moved, x);
  region.restore(moved);
  return {before - CenterSolver(space).improve(points, region, moved, CenterSolver::exact).cost, before};
}

Gain best_gain(const Space& space, const PointBlock& points, const Region& region, ConstSpan x,
               double tolerance) {
  if (region.is_fixed()) return {};
  const Gain gain = gain_on(space, points, region, x);
  if (!space.has_far_points() || gain.amount > tolerance * gain.cost) return gain;
  ClippedCluster view;
  view.reset(space, points, x, false);
  return gain_on(space, view.points(), region, x);
}

Optimality check_clusters(const Problem& problem, const Space& space, const arma::mat& centers,
                          const arma::uvec& labels, double cost, double tolerance, std::size_t threads) {
  require(tolerance > 0 && tolerance < 1, "tolerance = {} must be above 0 and below 1", tolerance);
  const Rows working = space.to_working(centers);
  const std::vector<std::vector<Index>> members = members_of(problem, labels);
  const double weight_unit = problem.weights().max();
  std::vector<std::size_t> ties(problem.k());
  std::vector<double> gains(problem.k());  // Those that are beyond doubt.
  for_each_cluster(problem, space, members, threads, [&](Index l, const PointBlock& points) {
    ties[l] = count_ties(space, points, working, l, tolerance);
    const Region region(space, problem.sets(l), problem.fixed(l));
    // A far point must not hide a gain behind its own cost, so there each cluster is its own measure.
    const double unit = space.unit() * weight_unit;
    const double share = tolerance * static_cast<double>(problem.k());
    const Gain gain = best_gain(space, points, region, working[l], share);
    const double least =
        std::min(tolerance * cost, space.has_far_points() ? share * gain.cost * unit : HUGE_VAL);
    if ((gain.amount - space.resolution() * points.total_weight()) * unit > least)
      gains[l] = gain.amount * unit;
  });

  Optimality result;
  result.tolerance = tolerance;
  result.coincident_centers = coincident(working);
  double least_violation = (tolerance * space.extent() + space.resolution()) * space.unit();
  for (Index l = 0; l < problem.k(); ++l) {
    if (members[l].empty()) result.empty_clusters.push_back(l);
    result.tied_points += ties[l];
    const double rounding = space.has_far_points() ? 1e-14 * length(working[l]) * space.unit() : 0;
    if (const double violation = violation_of(problem, centers, l); violation > least_violation + rounding) {
      least_violation = violation;
      result.verdict = Verdict::infeasible;
      result.center = l;
      result.gain = 0;
    }
    // Ties cannot undo a gain: a tied point only ever gains from leaving.
    if (result.verdict != Verdict::infeasible && gains[l] > result.gain) {
      result.gain = gains[l];
      result.verdict = Verdict::not_local_optimum;
      result.center = l;
    }
  }
  if (result.verdict == Verdict::local_optimum && result.tied_points > 0)
    result.verdict = Verdict::tied_points;
  return result;
}

/// Limits only take solutions away, so a local optimum without them stays one with them.
Optimality check_with_terms(const Problem& problem, const Solution& solution, double tolerance) {
  const Audit scored = audit(problem, solution);
  const std::size_t k = solution.centers.n_rows;
  Optimality result;
  result.verdict = Verdict::does_not_apply;
  result.tolerance = tolerance;
  const arma::vec weights = problem.transport_weights();
  if (!problem.has_sites() && problem.serves_from_nearest() && weights.max() > 0 &&
      problem.terms().objective == Terms::Objective::cost && scored.breach.empty()) {
    Problem plain = problem.without_terms(k);
    plain.set_weights(weights);
    const Space space(plain);
    const std::size_t threads = usable_threads(solution.threads);
    const Clustering natural = label_points(plain, space, solution.centers, threads);
    if (arma::dot(weights, scored.distances) <= natural.cost * (1 + 1e-12)) {
      const Optimality found =
          check_clusters(plain, space, solution.centers, natural.labels, natural.cost, tolerance, threads);
      // The centers were placed for the solution's own clusters, and a limit may have broken the ties.
      const bool is_natural = arma::all(natural.labels == solution.labels) || !problem.has_load_limits();
      if (is_natural && (found.verdict != Verdict::not_local_optimum || !problem.terms().max_distance))
        result = found;
    }
  }
  result.empty_clusters.clear();
  std::vector<bool> serves(k);
  for (const std::size_t l : solution.labels) {
    if (l != Solution::unserved) serves[l] = true;
  }
  for (std::size_t l = 0; l < k; ++l) {
    if (!serves[l]) result.empty_clusters.push_back(l);
  }
  return result;
}

}  // namespace

Optimality check_optimality(const Problem& problem, const arma::mat& centers, double tolerance) {
  problem.check_centers(centers);
  if (problem.has_terms()) {
    require(!problem.has_sites() && !problem.has_load_limits() && problem.serves_from_nearest(),
            "centers alone are no solution of a problem with sites or limits on loads, or where a point may "
            "pass over its nearest center: use check_solution");
    Solution solution;
    solution.centers = centers;
    solution.labels = cluster(problem, centers).labels;
    return check_solution(problem, solution, tolerance);
  }
  const Space space(problem);
  const Clustering clustering = label_points(problem, space, centers, 1);
  return check_clusters(problem, space, centers, clustering.labels, clustering.cost, tolerance, 1);
}

Optimality check_solution(const Problem& problem, const Solution& solution, double tolerance) {
  if (problem.has_terms()) return check_with_terms(problem, solution, tolerance);
  problem.check_centers(solution.centers);
  require(solution.labels.n_elem == problem.size() && solution.labels.max() < problem.k(),
          "the solution needs a label below {} for each of the {} points", problem.k(), problem.size());
  return check_clusters(problem, Space(problem), solution.centers, solution.labels, solution.cost, tolerance,
                        usable_threads(solution.threads));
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
    case Verdict::does_not_apply:
      return "does not apply: the test of local optimality knows only distances to free centers";
    default:
      return fmt::format("not a local optimum: center {} lies outside its constraints", center);
  }
}

}  // namespace weber
