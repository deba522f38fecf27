#include "column_generation/cell_search.hpp"

#include <limits>
#include <utility>

#include "base/sphere.hpp"

namespace weber::column_generation {
namespace {

constexpr double nothing = -std::numeric_limits<double>::infinity();
constexpr std::size_t max_depth = 2000;  // For the stack's sake.
constexpr double work_between_charges = 2e5;

}  // namespace

CellSearch::CellSearch(const Instance& instance, const Branch& branch, const Prices& prices,
                       std::size_t group, const PricingOptions& search, Budget& budget)
    : instance_(instance),
      constraints_(instance.groups[group].constraints),
      search_(search),
      budget_(budget),
      group_(group),
      target_(prices.max_gains[group]),
      multipliers_(branch, prices.multipliers),
      best_gain_(nothing) {}

void CellSearch::run(const Subproblem& subproblem, std::vector<Subproblem>* deferred, std::size_t few) {
  deferred_ = deferred;
  few_ = few;
  BoundedCell node;
  node.cell = subproblem.cell;
  bound_cell(node, subproblem.points);
  descend(node, 0);
  budget_.charge(std::exchange(work_, 0));
}

double CellSearch::low_enough() const {
  const double excess = in_neighbourhood_ ? std::max(best_gain_ - target_, 0.0) : 0;
  return target_ + excess + std::max(search_.tolerance, search_.looseness * excess);
}

void CellSearch::tangents_at(const PricedPoints& points, const Frame& frame, const Place& z, bool allowed) {
  double gain = instance_.gains->tangents_at(points, frame, z, tangents_);
  work_ += 100 + instance_.work_per_tangent * static_cast<double>(points.size());
  gain -= multipliers_.at(z);
  if (!allowed || !in_neighbourhood_ || gain <= best_gain_) return;
  best_gain_ = gain;
  best_place_ = z;
}

void CellSearch::bound_cell(BoundedCell& node, const PricedPoints& points) {
  node.upper_bound = nothing;
  if (instance_.sphere && !meets_sphere(node.cell)) return;
  const Frame frame(node.cell);
  Place z = frame.middle;
  if (instance_.sphere) onto_sphere(z);
  FeasibleSet::Violation violation{nullptr, nothing};
  if (!constraints_.empty()) violation = constraints_.worst(z);
  if (violation.distance > 0 && constraints_.cut(*violation.constraint, frame, z).highest() < 0) return;

  tangents_at(points, frame, z, violation.distance <= 0);
  const TangentSummary summary = instance_.gains->summarize(points, tangents_);
  if (!summary.is_finite) {
    max_gain_ = HUGE_VAL;
    return;
  }
  const double multiplier = multipliers_.least_in(node.cell);
  node.upper_bound = std::min(summary.corner, summary.prices) - multiplier;
  node.rounding = 8 * rounding_allowance * (summary.prices + std::abs(multiplier));
  node.is_small = summary.spread <= 0.5 * summary.prices;
  node.points = &points;
  if (is_done(node)) return;

  if (5 * summary.reaching < 4 * points.size()) {
    instance_.gains->keep_reaching(points, tangents_, node.kept);
    node.points = &node.kept;
  }
  // One tangent is accurate to second order where all is smooth. At a kink or a constraint it takes several.
  const bool at_constraint =
      violation.constraint != nullptr && violation.distance > -std::sqrt(frame.squared_reach(view(z)));
  const bool cornerless = instance_.dimension() > max_corner_dimension;
  if (at_constraint || cornerless || (in_neighbourhood_ && (!instance_.smooth || summary.undecided == 0)))
    refine(node, frame, z, multiplier);
}

void CellSearch::refine(BoundedCell& node, const Frame& frame, Place z, double multiplier) {
  Place y(z.size());
  for (std::size_t round = 0; round < 3 * z.size() + 4; ++round) {
    const FeasibleSet::Violation violation =
        constraints_.empty() ? FeasibleSet::Violation{nullptr, nothing} : constraints_.worst(z);
    const Plane cut = violation.constraint != nullptr && violation.distance > 0
                          ? constraints_.cut(*violation.constraint, frame, z)
                          : Plane{};
    if (round > 0) {
      const bool allowed = constraints_.restore(z);
      tangents_at(*node.points, frame, z, allowed);
    }
    const Plane overestimator = instance_.gains->overestimator(tangents_);
    // If the plane is too high even where it is tight, its chords over the hinges are the cause, and only a
    // split helps.
    const bool hopeless =
        overestimator.base + dot(view(overestimator.slope), view(y)) - multiplier > low_enough();
    if (hopeless && violation.distance <= 0 && (round > 0 || constraints_.empty())) return;
    round == 0 ? planes_.reset(overestimator) : planes_.add_overestimator(overestimator);
    if (violation.distance > 0) planes_.add_cut(cut);
    node.upper_bound = std::min(node.upper_bound, planes_.solve() - multiplier);
    work_ += 60 * static_cast<double>(z.size() * z.size());
    if (is_done(node) || planes_.is_empty()) return;
    for (std::size_t j = 0; j < z.size(); ++j) {
      y[j] = std::clamp(planes_.maximizer()[j], -1.0, 1.0);
      z[j] = frame.middle[j] + frame.half[j] * y[j];
    }
    if (instance_.sphere) onto_sphere(z);
  }
}

void CellSearch::descend(const BoundedCell& node, std::size_t depth) {
  if (work_ > work_between_charges) stopped_ = budget_.charge(std::exchange(work_, 0)).is_over();
  if (stopped_) return;
  if (is_done(node)) {
    max_gain_ = std::max(max_gain_, node.upper_bound);
  } else if (deferred_ != nullptr && (node.is_small || node.points->size() <= few_)) {
    Subproblem& subproblem = deferred_->emplace_back(Subproblem{node.cell, {}});
    subproblem.points.assign(instance_.dimension() + 2, *node.points);
  } else if (in_neighbourhood_ || !node.is_small) {
    split(node, depth);
  } else {
    in_neighbourhood_ = true;
    split(node, depth);
    if (best_gain_ > target_ - search_.window) columns_.push_back({best_place_, group_});
    in_neighbourhood_ = false;
    best_gain_ = nothing;
  }
}

void CellSearch::split(const BoundedCell& node, std::size_t depth) {
  const Cell& cell = node.cell;
  const auto cut = multipliers_.cut(cell);
  if (!cut || depth > max_depth) {
    max_gain_ = std::max(max_gain_, node.upper_bound);
    return;
  }
  const auto [axis, at] = *cut;
  if (path_.size() < 2 * depth + 2) path_.resize(2 * depth + 2);
  BoundedCell* first = &path_[2 * depth];
  BoundedCell* second = &path_[2 * depth + 1];
  first->cell = second->cell = cell;
  first->cell.high[axis] = second->cell.low[axis] = at;
  bound_cell(*first, *node.points);
  bound_cell(*second, *node.points);
  if (second->upper_bound > first->upper_bound) std::swap(first, second);
  descend(*first, depth + 1);
  descend(*second, depth + 1);
}

}  // namespace weber::column_generation
