#include "single/center_solver.hpp"

#include <algorithm>

#include "single/chart.hpp"

namespace weber {

CenterSolver::CenterSolver(const Space& space)
    : space_(space),
      euclidean_(space.is_sphere() || space.norm() == Norm::l2),
      weiszfeld_(space),
      minimizer_(space.dimension()),
      trial_(space.dimension()),
      slope_(trial_),
      normal_(trial_) {}

CenterSolver::Outcome CenterSolver::improve(const PointBlock& points, const Region& region, Span x,
                                            double tolerance) {
  if (points.empty()) return {0, false, true, 0};
  if (region.is_fixed()) return {cost_at(points, x), false, true, 1};
  // A rough step needs no such care.
  const bool careful = space_.has_far_points() && tolerance <= 1e-6;
  return careful ? improve_clipped(points, region, x, tolerance)
                 : improve_directly(points, region, x, tolerance);
}

CenterSolver::Outcome CenterSolver::improve_clipped(const PointBlock& points, const Region& region, Span x,
                                                    double tolerance) {
  constexpr double passes_of_a_look = 12;
  Outcome outcome{0, false, false, 0};
  for (int round = 0; round < (tolerance > exact ? 1 : 50) && !outcome.settled; ++round) {
    clipped_.reset(space_, points, x, region.is_free());
    const Span seen = clipped_.center();
    const double before = cost_at(clipped_.points(), seen);
    const Outcome step = improve_directly(clipped_.points(), region, seen, tolerance);
    outcome.passes += step.passes + passes_of_a_look;
    // Far out, the true coordinates may be too coarse for the step.
    add_scaled(seen, 1, clipped_.shift());
    add_scaled(seen, -1, clipped_.shift());
    outcome.settled = !step.moved || !(cost_at(clipped_.points(), seen) < before);
    if (outcome.settled) break;
    assign(x, seen);
    add_scaled(x, 1, clipped_.shift());
    outcome.moved = true;
  }
  outcome.cost = cost_at(points, x);
  return outcome;
}

CenterSolver::Outcome CenterSolver::improve_directly(const PointBlock& points, const Region& region, Span x,
                                                     double tolerance) {
  passes_ = 0;
  assign(trial_, x);

  // The solvers that know nothing of sets go first. Their answer stands if it lies in the region.
  double before = 0;
  std::optional<double> after;
  if (euclidean_ && tolerance > exact) {
    const Weiszfeld::Step step = weiszfeld_.propose(points, x);
    if (step.gain <= tolerance * step.cost || step.cost == 0) return {step.cost, false, true, 1};
    weiszfeld_.take(trial_);
    if (region.contains(trial_)) {
      assign(x, trial_);
      return {step.cost - step.gain, true, false, 1};
    }
    before = step.cost;
  } else {
    before = cost_at(points, x);
    if (euclidean_) {
      after = solve_by_weiszfeld(points);
    } else if (space_.norm() == Norm::l1 || (space_.norm() == Norm::linf && x.size() == 2)) {
      space_.norm() == Norm::l1 ? median_.solve_l1(points, trial_)
                                : median_.solve_planar_linf(points, trial_);
      after = std::ranges::equal(trial_, x) ? before : cost_at(points, trial_);
      passes_ += 6;
    }
  }
  if (!after || !region.contains(trial_)) {
    assign(trial_, x);
    after = solve_by_subgradients(points, region, tolerance);
  }

  const bool moved = before - *after > (tolerance > exact ? tolerance : 1e-15) * before;
  if (moved) assign(x, trial_);
  return {moved ? *after : before, moved, true, passes_};
}

double CenterSolver::solve_by_weiszfeld(const PointBlock& points) {
  // The cost exceeds the least by at most the slope times the distance to the optimum.
  const double flat_enough = 1e-9 * points.total_weight();
  for (int round = 0; round < 100; ++round, ++passes_) {
    const Weiszfeld::Step step = weiszfeld_.propose(points, trial_);
    if (step.slope <= flat_enough) return step.cost;
    weiszfeld_.take(trial_);
  }
  return solve_by_subgradients(points, Region{},
                               exact);  // Nearly collinear points slow the steps to a crawl.
}

// The sets enter as an exact penalty: once it is steep enough, its minimum is feasible.
double CenterSolver::solve_by_subgradients(const PointBlock& points, const Region& region, double tolerance) {
  const double slope_bound = points.total_weight() * space_.steepness();
  const double start_cost = cost_at(points, trial_);
  // The step that Weiszfeld would take, roughly: most calls come after a small change, and start near the
  // optimum.
  const double imbalance = std::clamp(length(slope_) / slope_bound, 3 * std::sqrt(tolerance), 0.5);
  const ShorMinimizer::Settings settings{.first_step = std::max(imbalance, 1e-3) * start_cost / slope_bound,
                                         .tolerance = tolerance > exact ? tolerance : 1e-14};
  const double matrix_passes = 4.0 * static_cast<double>(trial_.size()) / static_cast<double>(points.size());
  double penalty = 2 * slope_bound;
  const auto penalised = [&](ConstSpan x, Span slope) {
    passes_ += 1 + matrix_passes;
    const double cost = space_.metric().cost(points, x, slope);
    if (region.is_free()) return cost;
    const double violation = region.violation(x, normal_);
    add_scaled(slope, penalty, normal_);
    return cost + penalty * violation;
  };

  const Chart chart(space_);
  for (int round = 0; round < 7; ++round, penalty *= 10) {
    const auto function = chart.around(trial_, std::ref(penalised));
    const double value = tolerance > exact ? minimizer_.minimize(function, trial_, settings)
                                           : minimizer_.minimize_fully(function, trial_, settings);
    chart.leave(trial_);
    if (region.is_free() || penalty * region.violation(trial_) <= 10 * settings.tolerance * value) break;
    if (region.contains(trial_)) break;
  }
  region.restore(trial_);
  double cost = cost_at(points, trial_);
  snap_to_point(points, region, cost);
  return cost;
}

// An optimum on a data point is common, and subgradient steps only ever come close to it.
void CenterSolver::snap_to_point(const PointBlock& points, const Region& region, double& cost) {
  distances_.resize(points.padded_size());
  space_.metric().distances(points, trial_, distances_.data());
  const Span real = Span{distances_}.first(points.size());
  points.read(std::ranges::min_element(real) - real.begin(), normal_);
  if (!region.contains(normal_)) return;
  if (const double on_point = cost_at(points, normal_); on_point <= cost) {
    cost = on_point;
    trial_ = normal_;
  }
}

double CenterSolver::cost_at(const PointBlock& points, ConstSpan x) {
  ++passes_;
  return space_.metric().cost(points, x, slope_);
}

}  // namespace weber
