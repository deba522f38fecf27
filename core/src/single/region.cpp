#include "single/region.hpp"

#include <algorithm>
#include <limits>

#include "base/matrices.hpp"
#include "base/sphere.hpp"
#include "single/chart.hpp"
#include "single/shor.hpp"

namespace weber {
namespace {

// Shares of the data's extent. Answers are promised to be feasible to 1e-9 of it.
constexpr double feasible_within = 1e-12;
constexpr double empty_beyond = 5e-10;

}  // namespace

Region::Region(const Space& space, const std::vector<ConvexSet>& sets,
               const std::optional<arma::vec>& position)
    : fixed_(position.has_value()) {
  if (sets.empty() && !fixed_) return;
  anchor_.resize(space.dimension());
  double magnitude = 0;
  for (const ConvexSet& set : sets) {
    if (!space.is_sphere()) {
      sets_.push_back(space.to_working(set));
      if (const auto* ball = std::get_if<Ball>(&sets_.back()))
        magnitude = std::max(magnitude, ball->radius());
      continue;
    }
    const auto& ball = std::get<Ball>(set);
    space.to_working(ball.center().t(), 0, anchor_);
    caps_.push_back({anchor_, ball.radius() / space.unit()});
  }
  if (position) space.to_working(position->t(), 0, anchor_);
  tolerance_ = feasible_within * space.extent();
  if (space.has_far_points()) rounding_ = 1e-15;
  if (!fixed_) find_anchor(space);

  const double rounding = 1e-15 * (magnitude + length(anchor_));
  const double least = violation(anchor_);
  empty_ = least > empty_beyond * space.extent() + space.resolution() + rounding;
  tolerance_ += least + rounding;
}

double Region::violation(ConstSpan x, Span normal) const {
  thread_local std::vector<double> step;
  step.resize(x.size());
  std::ranges::fill(normal, 0.0);
  double largest = 0;
  for (std::size_t set = 0; set < set_count(); ++set) {
    const double gap = step_into(set, x, step);
    if (gap <= largest) continue;
    largest = gap;
    for (std::size_t j = 0; j < normal.size(); ++j) normal[j] = -step[j] / gap;
  }
  return largest;
}

void Region::restore(Span x) const {
  if (fixed_) return assign(x, anchor_);
  if (is_free()) return;
  project_in_turn(x);
  if (contains(x)) return;
  // Projections crawl into a narrow corner, so bisect on the way to the anchor instead.
  std::vector<double> inside = anchor_;
  std::vector<double> middle(x.size());
  for (int round = 0; round < 50; ++round) {
    for (std::size_t j = 0; j < x.size(); ++j) middle[j] = (x[j] + inside[j]) / 2;
    if (!caps_.empty()) normalize(middle);
    assign(contains(middle) ? Span{inside} : x, middle);
  }
  assign(x, inside);
}

double Region::step_into(std::size_t set, ConstSpan x, Span step) const {
  if (caps_.empty()) {
    project(sets_[set], x, step);
    add_scaled(step, -1, x);
    return length(step);
  }
  const double gap = std::max(bearing(x, caps_[set].axis, step) - caps_[set].angle, 0.0);
  scale(step, gap);
  return gap;
}

void Region::project_in_turn(Span x) const {
  std::vector<double> step(x.size());
  for (int round = 0; round < 20; ++round) {
    for (const ConvexSet& set : sets_) project(set, x, x);
    for (std::size_t cap = 0; cap < caps_.size(); ++cap) {
      step_into(cap, x, step);
      travel(x, step);
    }
    if (contains(x)) return;
  }
}

void Region::find_anchor(const Space& space) {
  ShorMinimizer minimizer(anchor_.size());
  Chart chart(space);
  std::vector<double> x = anchor_;
  double least = std::numeric_limits<double>::infinity();
  // Caps wider than a hemisphere are not convex, so each cap gets a start of its own.
  for (std::size_t start = 0; start < std::max<std::size_t>(caps_.size(), 1) && least > tolerance_; ++start) {
    if (!caps_.empty()) x = caps_[start].axis;
    project_in_turn(x);
    const auto function = chart.around(x, [&](ConstSpan y, Span normal) { return violation(y, normal); });
    minimizer.minimize_fully(function, x,
                             {.first_step = violation(x), .tolerance = 1e-9, .enough = tolerance_});
    chart.leave(x);
    if (violation(x) >= least) continue;
    least = violation(x);
    anchor_ = x;
  }
}

}  // namespace weber
