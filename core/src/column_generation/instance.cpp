#include "column_generation/instance.hpp"

#include "base/require.hpp"
#include "gauges/norm_of.hpp"
#include "gauges/shape.hpp"

namespace weber::column_generation {
namespace {

/// If the polar set holds a point within t / 2 of each of the points +-t e_j, then rho(v) >= t max |v_j| / 2.
double flatness_of(const GaugeFunction& gauge, std::size_t n) {
  double least = std::numeric_limits<double>::infinity();
  std::vector<double> nearest(n);
  for (std::size_t direction = 0; direction < 2 * n; ++direction) {
    std::vector<double> axis(n);
    double& t = axis[direction / 2] = direction % 2 == 0 ? 1 : -1;
    for (t *= gauge.value(axis);; t /= 2) {
      require(std::isnormal(t), "the {} gauge is not positive in every direction", gauge.name());
      gauge.project_onto_polar(axis, nearest);
      double miss = 0;
      for (std::size_t j = 0; j < n; ++j) miss += std::abs(nearest[j] - axis[j]);
      if (miss <= std::abs(t) / 4) break;
    }
    least = std::min(least, std::abs(t) / 2);
  }
  return least;
}

void load_points(const Problem& problem, Instance& instance) {
  PointBlock unsorted(instance.dimension());
  std::vector<Index> rows;
  for (Index row = 0; row < problem.size(); ++row) {
    if (problem.weights()[row] == 0) continue;
    rows.push_back(row);
    unsorted.push(view(place_of(problem, problem.points(), row)),
                  problem.weights()[row] * (instance.sphere ? problem.radius() : 1));
  }
  for (const Index i : TileTree::order(unsorted)) {
    instance.rows.push_back(rows[i]);
    instance.points.push(unsorted, i);
  }
  instance.tree = TileTree(instance.points);
}

void load_centers(const Problem& problem, Instance& instance) {
  instance.fixed_costs.assign(instance.size(), std::numeric_limits<double>::infinity());
  std::vector<double> distances(instance.points.padded_size());
  for (Index l = 0; l < problem.k(); ++l) {
    if (const auto& position = problem.fixed(l)) {
      instance.metric->distances(instance.points, view(place_of(problem, position->t(), 0)),
                                 distances.data());
      for (std::size_t i = 0; i < instance.size(); ++i) {
        // An angle that is taken from its chord loses half of its digits near the antipode.
        const double error = instance.sphere ? 4e-15 / std::max(std::cos(distances[i] / 2), 4e-8) : 0;
        instance.fixed_costs[i] =
            std::min(instance.fixed_costs[i], instance.points.weight(i) * (distances[i] - error));
      }
      continue;
    }
    const FeasibleSet constraints(problem, l, *instance.gains);
    auto group = std::ranges::find(instance.groups, constraints, &Group::constraints);
    if (group == instance.groups.end()) group = instance.groups.insert(group, {{}, constraints});
    group->centers.push_back(l);
  }
}

}  // namespace

std::optional<double> exponent_of(const Problem& problem) {
  return problem.is_geographic() ? std::nullopt : weber::exponent_of(problem.gauge());
}

Instance::Instance(const Problem& problem)
    : sphere(problem.is_geographic()),
      smooth(sphere),
      stays_among_points(exponent_of(problem).has_value()),
      points(sphere ? 3 : problem.dimension()) {
  const GaugeFunction& gauge = problem.gauge().function();
  if (sphere) {
    metric = make_sphere_metric();
    gains = make_sphere_gain_kernel();
  } else if (const auto norm = norm_of(problem.gauge())) {
    metric = make_metric(*norm, dimension());
    gains = make_gain_kernel(*norm, dimension());
    smooth = norm == Norm::l2;
  } else {
    metric = make_metric(gauge);
    gains = make_gain_kernel(gauge, dimension());
    const auto shape = shape_of(problem.gauge());
    smooth = shape && !std::holds_alternative<PolytopeShape>(*shape);
    if (!stays_among_points && dimension() <= max_search_dimension)
      flatness = flatness_of(gauge, dimension());
  }
  const double corners = dimension() <= max_corner_dimension ? std::ldexp(1.0, dimension()) : 0;
  work_per_tangent =
      0.5 * (sphere ? 2 : metric->effort()) * static_cast<double>(dimension()) + 0.15 * corners;
  load_points(problem, *this);
  load_centers(problem, *this);
}

}  // namespace weber::column_generation
