// Bounds that add up over components: groups of points of which no center gains from two.

#include "checker/branches.hpp"
#include "checker/flaw.hpp"

namespace weber::checker {
namespace {

/// How far a point's highest price reaches.
struct Reach {
  Vector point;
  std::size_t component;
  double length = 0;
};

/// The component's points, with one center: its bound for more follows from the ceiling.
Problem problem_of(const Problem& whole, const Certificate::Component& component) {
  const auto rows = arma::conv_to<arma::uvec>::from(component.points);
  const arma::mat points = whole.points().rows(rows);
  Problem part = whole.is_geographic() ? Problem::geographic(points, 1) : Problem{points, 1, whole.gauge()};
  if (whole.is_geographic()) part.scale_distances(whole.radius() / earth_radius_km);
  part.set_weights(whole.weights()(rows));
  return part;
}

/// Raises each of `bounds`, which are for 0, 1, ... centers, to what this tree proves, and each point's reach
/// to that of its prices.
void add_tree(const Problem& part, const Certificate::Branch& tree, Vector& bounds, std::span<Reach> reaches,
              std::size_t threads, std::size_t& checked) {
  const std::vector<Leaf> leaves = leaves_of(part, tree);
  Vector with_one(leaves.size());
  lowest_bound(leaves.size(), threads, checked,
               [&](std::size_t index) { return with_one[index] = bound_of_leaf(part, leaves[index]); });
  Vector least(bounds.size(), HUGE_VAL);
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const Certificate::Branch& leaf = *leaves[index].branch;
    for (std::size_t count = 0; count < least.size(); ++count) {
      const double more = (static_cast<double>(count) - 1) * leaf.ceilings[0];
      const double error = allowance / 2 * (std::abs(with_one[index]) + std::abs(more));
      least[count] = std::min(least[count], with_one[index] - more - error);
    }
    for (std::size_t i = 0; i < reaches.size(); ++i) {
      if (leaf.prices[i] > 0)
        reaches[i].length = std::max(reaches[i].length, leaf.prices[i] / part.weights()[i] * (1 + allowance));
    }
  }
  for (std::size_t count = 0; count < least.size(); ++count)
    bounds[count] = std::max(bounds[count], least[count]);
}

/// By the triangle inequality, no center is within the reach of two points that lie this far apart.
void confirm_apart(const Problem& problem, std::vector<Reach> reaches) {
  // No distance is shorter than its part along the first axis, so a sweep along that finds all near pairs.
  const double scale = (problem.is_geographic() ? problem.radius() : 1) / 2;
  std::ranges::sort(reaches, {}, [](const Reach& reach) { return reach.point[0]; });
  const double longest = std::ranges::max(reaches, {}, &Reach::length).length;
  for (auto a = reaches.begin(); a != reaches.end(); ++a) {
    for (auto b = a + 1; b != reaches.end() && scale * (b->point[0] - a->point[0]) <= a->length + longest;
         ++b) {
      if (a->component != b->component &&
          !(distance_between(problem, a->point, b->point) >= a->length + b->length))
        throw Flaw("a center could gain from two components");
    }
  }
}

}  // namespace

double bound_of_components(const Problem& problem, const std::vector<Certificate::Component>& components,
                           std::size_t threads, std::size_t& checked) {
  demand(problem.is_geographic() || exponent(problem), "components need an lp norm, or the globe");
  std::vector<bool> is_listed(problem.size());
  std::vector<Reach> reaches;
  // The least bound of the components so far, for at most 0, 1, ... centers. Fixed centers and those with
  // sets count as free, which can only lower it.
  Vector totals(problem.k() + 1);
  for (std::size_t c = 0; c < components.size(); ++c) {
    const std::vector<std::size_t>& points = components[c].points;
    demand(!points.empty(), "a component has no points");
    for (const std::size_t i : points) {
      demand(i < problem.size() && !is_listed[i] && problem.weights()[i] > 0,
             "a component's point is unknown, has no weight, or is listed twice");
      is_listed[i] = true;
      reaches.push_back({position(problem, problem.points().row(i).t()), c});
    }
    const Problem part = problem_of(problem, components[c]);
    // A center for each point brings the bound to 0, so more need no entry.
    Vector bounds(std::min(points.size(), problem.k()) + 1);
    for (const Certificate::Branch& tree : components[c].solutions)
      add_tree(part, tree, bounds, std::span{reaches}.last(points.size()), threads, checked);
    Vector next(totals.size(), HUGE_VAL);
    for (std::size_t own = 0; own < bounds.size(); ++own) {
      for (std::size_t total = own; total < next.size(); ++total)
        next[total] = std::min(next[total], totals[total - own] + bounds[own]);
    }
    totals = std::move(next);
  }
  confirm_apart(problem, std::move(reaches));
  return totals.back() * (1 - arma::datum::eps * static_cast<double>(components.size()));
}

}  // namespace weber::checker
