#include "wide/finish.hpp"

#include "geometry/labelling.hpp"
#include "single/center_solver.hpp"

namespace weber {
namespace {

/// Returns whether any center moved.
bool improve_doubtful(const Problem& problem, const Space& space, RoughSolution& rough, std::size_t threads) {
  std::vector<std::vector<Index>> members = members_of(problem, rough.labels);
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (!rough.doubtful[l]) members[l].clear();
  }
  std::vector<char> moved(problem.k());
  for_each_cluster(problem, space, members, threads, [&](Index l, const PointBlock& points) {
    Rows center = space.to_working(rough.centers.row(l));
    std::vector<double> slope(problem.dimension());
    const double before = space.metric().cost(points, center[0], slope);
    const double after = CenterSolver(space).improve(points, Region{}, center[0], CenterSolver::exact).cost;
    // A gain that check_optimality would not mind is not worth new labels, unless it puts the center on its
    // points.
    if (before - after <= std::min(3e-8 * rough.cost, before / 2)) return;
    rough.centers.row(l) = space.to_user(center);
    moved[l] = 1;
  });
  return std::ranges::count(moved, 1) > 0;
}

/// Puts each center without points on one of the costliest points. Returns whether there was any to put.
bool relocate_empty_centers(const Problem& problem, const Clustering& clustering, RoughSolution& rough) {
  const std::vector<std::vector<Index>> members = members_of(problem, clustering.labels);
  arma::vec costs = clustering.distances % problem.weights();
  bool revived = false;
  for (std::size_t l = 0; l < problem.k(); ++l) {
    if (!members[l].empty() || costs.max() == 0) continue;
    const arma::uword point = costs.index_max();
    rough.centers.row(l) = problem.points().row(point);
    costs[point] = 0;
    revived = true;
  }
  return revived;
}

}  // namespace

RoughSolution rough_solution(const Problem& problem, const FloatPoints& points, const Clusters& clusters) {
  RoughSolution rough{points.to_user(clusters.centers()), arma::uvec(problem.size()),
                      std::vector<bool>(clusters.k()), clusters.cost()};
  std::vector<float> heaviest(clusters.k());
  for (std::size_t point = 0; point < clusters.draw().size(); ++point) {
    const Index l = rough.labels[points.row_in_problem(point)] = clusters.labels()[point];
    heaviest[l] = std::max(heaviest[l], clusters.draw().weights[point]);
  }
  // With only some of the labels, no center can be improved yet.
  if (clusters.draw().size() < arma::accu(problem.weights() > 0)) return rough;
  const Floats origin(points.dimension());
  for (std::size_t l = 0; l < clusters.k(); ++l) {
    // Steps crawl in a thin cluster, near a data point and among few, and a tight cluster far from the mean
    // has few digits.
    const Clusters::Cluster& cluster = clusters[l];
    const double remoteness = RowKernels::best().distance(clusters.center(l), origin.data(), origin.size());
    rough.doubtful[l] = cluster.closest * cluster.stiffness < 0.3 * cluster.weight ||
                        cluster.closest < 1e-5 || cluster.cost < 0.01 * remoteness * cluster.weight ||
                        cluster.weight < 8 * heaviest[l];
  }
  return rough;
}

Solution finish(const Problem& problem, const Space& space, RoughSolution rough, Budget& budget) {
  if (!budget.is_out_of_time()) improve_doubtful(problem, space, rough, budget.threads());
  for (int round = 0;; ++round) {
    Clustering exact = label_points(problem, space, rough.centers, budget.threads());
    rough.doubtful.assign(problem.k(), false);
    for (std::size_t i = 0; i < problem.size(); ++i) {
      if (exact.labels[i] != rough.labels[i] && problem.weights()[i] > 0)
        rough.doubtful[exact.labels[i]] = rough.doubtful[rough.labels[i]] = true;
    }
    rough.labels = exact.labels;
    if (round < 300 && !budget.is_out_of_time() &&
        (improve_doubtful(problem, space, rough, budget.threads()) ||
         relocate_empty_centers(problem, exact, rough))) {
      continue;
    }
    Solution solution;
    solution.centers = std::move(rough.centers);
    solution.labels = std::move(exact.labels);
    solution.distances = std::move(exact.distances);
    solution.cost = exact.cost;
    return solution;
  }
}

}  // namespace weber
