#include "plan/tether.hpp"

#include <array>
#include <numbers>

#include "single/chart.hpp"

namespace weber::plan {

Tether::Tether(const Task& task, const Fines& fines)
    : task_(task), fines_(fines), minimizer_(task.points.dimension()), normal_(task.points.dimension()) {}

double Tether::excess_at(const PointBlock& block, Indices members, ConstSpan x) {
  distances_.resize(block.padded_size());
  task_.metric().distances(block, x, distances_.data());
  double excess = -HUGE_VAL;
  for (std::size_t place = 0; place < members.size(); ++place)
    excess = std::max(excess, distances_[place] - task_.reaches[members[place]]);
  return excess;
}

bool Tether::reaches_all(const PointBlock& block, Indices members, ConstSpan x) {
  return excess_at(block, members, x) <= 0;
}

double Tether::solve(const PointBlock& block, Indices members, const Region& region, Span x,
                     double tolerance) {
  evaluations_ = 0;
  pulling_ = block;
  const bool is_convex = !task_.rules->space.is_sphere() || task_.reaches[members[0]] <= std::numbers::pi / 2;
  descend(block, members, region, x, tolerance);
  if (is_convex) return evaluations_;

  // Beyond a quarter circle, the places within reach may lie in several pieces.
  const auto rank = [&](ConstSpan y) {
    return std::pair{std::max(excess_at(block, members, y), 0.0), task_.metric().cost(block, y, normal_)};
  };
  for (unsigned octant = 0; octant < 8; ++octant) {
    std::array<double, 3> other{};
    for (std::size_t j = 0; j < 3; ++j)
      other[j] = ((octant >> j) % 2 == 0 ? 1 : -1) * std::numbers::inv_sqrt3;
    descend(block, members, region, other, tolerance);
    if (rank(other) < rank(x)) assign(x, other);
  }
  return evaluations_;
}

void Tether::descend(const PointBlock& block, Indices members, const Region& region, Span x,
                     double tolerance) {
  const double fine_margin = 1e-10;
  minimize(block, members, region, x, 1.0 / 20, std::clamp(10 * tolerance, fine_margin, 1e-4));
  // Where the points leave next to no room, the cost must give way, and at last be left out.
  for (const double share : {1e-3, 0.0}) {
    const double excess = excess_at(block, members, x);
    if (excess <= 0 || excess > 2e-3 * task_.reaches[members[0]]) break;
    minimize(block, members, region, x, share, fine_margin);
  }
}

void Tether::minimize(const PointBlock& block, Indices members, const Region& region, Span x, double share,
                      double margin) {
  const Space& space = task_.rules->space;
  const double per_weight = share / block.total_weight();
  const double reach = std::max(task_.reaches[members[0]], 1e-9 * space.extent());
  const double set_penalty = 4 * space.steepness() * static_cast<double>(members.size());
  const auto penalised = [&](ConstSpan y, Span slope) {
    ++evaluations_;
    task_.metric().distances(block, y, distances_.data());
    double value = share > 0 ? 0 : reach;
    std::size_t farthest = 0;
    double worst = -HUGE_VAL;
    for (std::size_t place = 0; place < members.size(); ++place) {
      const Index i = members[place];
      const double excess = distances_[place] - task_.reaches[i] * (1 - margin) + 4 * space.resolution();
      const double fine = excess > 0 && share > 0 ? fines_.strictness(i) : 0;
      value += per_weight * block.weight(place) * distances_[place] + fine * excess;
      pulling_.set_weight(place, per_weight * block.weight(place) + fine + 1e-30);
      if (excess > worst) std::tie(worst, farthest) = std::pair{excess, place};
    }
    // This term shares out a breach that the sum above would leave anywhere between two points.
    if (worst > 0) {
      value += worst;
      pulling_.set_weight(farthest, pulling_.weight(farthest) + 1);
    }
    task_.metric().cost(pulling_, y, slope);
    if (region.is_free()) return value;
    const double violation = region.violation(y, normal_);
    add_scaled(slope, set_penalty, normal_);
    return value + set_penalty * violation;
  };
  const Chart chart(space);
  const auto function = chart.around(x, std::ref(penalised));
  const double first_step = std::max(excess_at(block, members, x), 0.03 * reach) / space.steepness();
  if (margin > 1e-9) {
    minimizer_.minimize(function, x, {.first_step = first_step, .tolerance = margin});
  } else {
    minimizer_.minimize_fully(function, x, {.first_step = first_step, .tolerance = 1e-15});
  }
  chart.leave(x);
  region.restore(x);
}

}  // namespace weber::plan
