#include "dca/objective.hpp"

#include <numeric>
#include <utility>

#include "base/matrices.hpp"
#include "gauges/norm_of.hpp"

namespace weber {
namespace {

/// A center that has served no point for this many iterations is moved only by its sets.
constexpr std::size_t stray_patience = 100;

std::unique_ptr<DataTerm> data_term_of(const Problem& problem) {
  PointBlock points(problem.dimension());
  points.reserve(problem.size() + 4 * PointBlock::tile);
  std::vector<double> point(problem.dimension());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    read_row(problem.points(), i, point);
    if (problem.weights()[i] > 0) points.push(point, problem.weights()[i]);
  }
  if (const auto norm = norm_of(problem.gauge()))
    return make_data_term(*norm, std::move(points), problem.k());
  return make_data_term(problem.gauge().function(), std::move(points), problem.k());
}

}  // namespace

Objective::Objective(const Problem& problem)
    : problem_(problem),
      data_(data_term_of(problem)),
      total_weight_(std::accumulate(problem.weights().begin(), problem.weights().end(), 0.0)),
      stray_for_(problem.k()),
      projection_(problem.dimension()),
      residual_(problem.dimension()) {}

// The paper's Z = (B + mu Y) / (m + mu tau q), rearranged to X - mu (grad G - Y) / (m + mu tau q).
void Objective::direction(const Rows& x, const Stage& stage, Rows& d) {
  data_->gradient(x, stage.mu, d);
  for (std::size_t l = 0; l < x.size(); ++l) {
    // rho_mu - rho depends on the direction, so f_mu can fall for ever as a center without points drifts off.
    stray_for_[l] = data_->is_stray(l) ? stray_for_[l] + 1 : 0;
    if (stray_for_[l] > stray_patience) std::ranges::fill(d[l], 0.0);
    const std::vector<ConvexSet>& sets = problem_.sets(l);
    for (const ConvexSet& set : sets) {
      project(set, x[l], projection_);
      for (std::size_t j = 0; j < x.dimension(); ++j) d[l][j] += stage.tau * (x[l][j] - projection_[j]);
    }
    const double curvature = total_weight_ + stage.mu * stage.tau * static_cast<double>(sets.size());
    scale(d[l], problem_.fixed(l) ? 0 : -stage.mu / curvature);
  }
}

double Objective::merit(Merit kind, const Rows& x, const Stage& stage) {
  if (kind == Merit::printed) return data_->cost(x);
  if (kind == Merit::released) return data_->released_cost(x, stage.mu) + stage.tau / 2 * released_penalty(x);
  return data_->smoothed_cost(x, stage.mu) + stage.tau / 2 * penalty(x);
}

// sum_l sum_j |x_l - P(x_l; Omega_lj)|^2
double Objective::penalty(const Rows& x) {
  double total = 0;
  for (std::size_t l = 0; l < x.size(); ++l) {
    for (const ConvexSet& set : problem_.sets(l)) {
      project(set, x[l], projection_);
      total += squared_distance(x[l], projection_);
    }
  }
  return total;
}

// sum_l |x_l - sum_j P(x_l; Omega_lj)|^2, over the centers that have sets
double Objective::released_penalty(const Rows& x) {
  double total = 0;
  for (std::size_t l = 0; l < x.size(); ++l) {
    if (problem_.sets(l).empty()) continue;
    assign(residual_, x[l]);
    for (const ConvexSet& set : problem_.sets(l)) {
      project(set, x[l], projection_);
      add_scaled(residual_, -1, projection_);
    }
    total += dot(residual_, residual_);
  }
  return total;
}

}  // namespace weber
