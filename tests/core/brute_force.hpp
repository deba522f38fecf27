// The global optimum of a tiny planar problem, over all partitions, by golden sections alone.
#pragma once

#include <array>
#include <utility>

#include "samples.hpp"

template <class Function>
double golden_minimum(double low, double high, const Function& function) {
  const double ratio = (std::sqrt(5.0) - 1) / 2;
  double a = high - ratio * (high - low);
  double b = low + ratio * (high - low);
  double at_a = function(a);
  double at_b = function(b);
  for (int round = 0; round < 52; ++round) {
    if (at_a < at_b) {
      high = std::exchange(b, a);
      at_b = std::exchange(at_a, function(a = high - ratio * (high - low)));
    } else {
      low = std::exchange(a, b);
      at_a = std::exchange(at_b, function(b = low + ratio * (high - low)));
    }
  }
  return std::min(at_a, at_b);
}

inline double haversine_km(double latitude, double longitude, const arma::rowvec& to) {
  const double radian = arma::datum::pi / 180;
  const double h = std::pow(std::sin((latitude - to[0]) * radian / 2), 2) +
                   std::cos(latitude * radian) * std::cos(to[0] * radian) *
                       std::pow(std::sin((longitude - to[1]) * radian / 2), 2);
  return 2 * weber::earth_radius_km * std::asin(std::sqrt(std::min(h, 1.0)));
}

/// The least cost of serving the points in `subset` from one center, whose optimum must lie in [-8, 8]^2.
inline double best_single_cost(const weber::Problem& problem, std::size_t center, unsigned subset) {
  const auto cost_at = [&](double x, double y) {
    double total = 0;
    for (std::size_t i = 0; i < problem.size(); ++i) {
      if ((subset >> i & 1) == 0) continue;
      const std::array offset{x - problem.points().at(i, 0), y - problem.points().at(i, 1)};
      total += problem.weights()[i] * problem.gauge().function().value(offset);
    }
    for (const weber::ConvexSet& set : problem.sets(center)) {
      std::array nearest{x, y};
      weber::project(set, nearest, nearest);
      total += 500 * std::sqrt(std::pow(x - nearest[0], 2) + std::pow(y - nearest[1], 2));
    }
    return total;
  };
  if (const auto& position = problem.fixed(center)) return cost_at((*position)[0], (*position)[1]);
  return golden_minimum(
      -8, 8, [&](double x) { return golden_minimum(-8, 8, [&](double y) { return cost_at(x, y); }); });
}

/// A cluster costs at least as much as any two parts of it do, so most are known to be too dear without a
/// look. The solver says only what is too dear: were its cost below the optimum, the result would be
/// infinite.
inline double brute_force_cost(const weber::Problem& problem,
                               decltype(best_single_cost)* best_single = best_single_cost) {
  const unsigned subsets = 1U << problem.size();
  if (problem.k() == 1) return best_single(problem, 0, subsets - 1);
  std::vector<double> best(subsets, arma::datum::inf);  // Of each subset, by the centers so far.
  best[0] = 0;
  std::vector<double> single(subsets);
  const double too_dear = weber::solve(problem, {.threads = 1}).cost * 1.001 + 1e-3;
  const auto is_free = [&](std::size_t center) {
    return problem.sets(center).empty() && !problem.fixed(center);
  };
  for (std::size_t center = 0; center < problem.k(); ++center) {
    if (center == 0 || !is_free(center) || !is_free(center - 1)) {
      for (unsigned subset = 1; subset < subsets; ++subset) {
        double at_least = 0;
        for (unsigned part = (subset - 1) & subset; part > 0; part = (part - 1) & subset)
          at_least = std::max(at_least, single[part] + single[subset ^ part]);
        single[subset] = at_least > too_dear ? arma::datum::inf : best_single(problem, center, subset);
      }
    }
    for (unsigned subset = subsets - 1; subset > 0; --subset) {
      for (unsigned part = subset; part > 0; part = (part - 1) & subset) {
        best[subset] = std::min(best[subset], best[subset ^ part] + single[part]);
      }
    }
  }
  return best.back();
}

/// By chance it lies on a grid, and has weights, sets and fixed centers.
inline weber::Problem tiny_problem(weber::Generator& generator, const weber::Gauge& gauge, std::size_t m) {
  arma::mat points = uniform(generator, m, 2, -2, 2);
  if (generator.chance(0.3)) points = arma::round(points);
  weber::Problem problem{points, std::min(m, 1 + generator.below(4)), gauge};
  if (generator.chance(0.6)) problem.set_weights(uniform_vector(generator, m, 0.1, 3));
  const std::size_t constrained = generator.chance(0.4) ? 0 : 1 + generator.below(problem.k());
  for (std::size_t center = 0; center < constrained; ++center) {
    const arma::vec inside = uniform_vector(generator, 2, -2, 2);
    const arma::vec normal = uniform_vector(generator, 2);
    const arma::mat corners{{-0.5, -0.3}, {0.8, -0.2}, {0.1, 0.9}};
    const std::vector<weber::ConvexSet> sets{weber::Ball{inside + 0.4 * normal, 0.7},
                                             weber::Box{inside - 0.2, inside + 0.9},
                                             weber::Halfspace{normal, arma::dot(normal, inside) + 0.1},
                                             weber::Polygon{corners.each_row() + inside.t()}};
    if (generator.chance(0.15)) {
      problem.fix(center, inside);
      continue;
    }
    problem.constrain(center, generator.pick(sets));
    if (generator.chance(0.5)) problem.constrain(center, generator.pick(sets));
  }
  return problem;
}
