#include "bound/climber.hpp"

#include <limits>
#include <utility>

#include "base/sphere.hpp"

namespace weber::bound {
namespace {

constexpr double nothing = -std::numeric_limits<double>::infinity();
constexpr std::size_t max_depth = 2000;  // For the stack's sake.
constexpr double work_between_charges = 2e5;

}  // namespace

Climber::Climber(const Ground& ground, const Branch& branch, const Prices& prices, std::size_t group,
                 const PeakSearch& search, Meter& meter)
    : ground_(ground),
      limits_(ground.groups[group].limits),
      search_(search),
      meter_(meter),
      group_(group),
      aim_(prices.ceilings[group]),
      best_gain_(nothing) {
  for (std::size_t q = 0; q < branch.size(); ++q) {
    if (prices.tolls[q] > 0) tolls_.add(branch[q].cell, branch[q].sign() * prices.tolls[q]);
  }
}

void Climber::climb(const Plot& plot, std::vector<Plot>* handed_on, std::size_t few) {
  handed_on_ = handed_on;
  few_ = few;
  Visit visit;
  visit.cell = plot.cell;
  look(visit, plot.points);
  descend(visit, 0);
  meter_.charge(std::exchange(work_, 0));
}

double Climber::low_enough() const {
  const double excess = in_neighbourhood_ ? std::max(best_gain_ - aim_, 0.0) : 0;
  return aim_ + excess + std::max(search_.tolerance, search_.looseness * excess);
}

void Climber::touch(const PricedPoints& points, const Frame& frame, const Place& z, bool allowed) {
  double gain = ground_.gains->touch(points, frame, z, tangents_);
  work_ += 100 + ground_.work_per_tangent * static_cast<double>(points.size());
  gain -= tolls_.at(z);
  if (!allowed || !in_neighbourhood_ || gain <= best_gain_) return;
  best_gain_ = gain;
  best_place_ = z;
}

void Climber::look(Visit& visit, const PricedPoints& points) {
  visit.height = nothing;
  if (ground_.sphere && !meets_sphere(visit.cell)) return;
  const Frame frame(visit.cell);
  Place z = frame.middle;
  if (ground_.sphere) onto_sphere(z);
  Limits::Breach breach{nullptr, nothing};
  if (!limits_.empty()) breach = limits_.worst(z);
  if (breach.distance > 0 && limits_.cut(*breach.limit, frame, z).highest() < 0) return;

  touch(points, frame, z, breach.distance <= 0);
  const Survey survey = ground_.gains->survey(points, tangents_);
  if (!survey.is_finite) {
    ceiling_ = HUGE_VAL;
    return;
  }
  const double toll = tolls_.least_in(visit.cell);
  visit.height = std::min(survey.corner, survey.prices) - toll;
  visit.rounding = 8 * rounding_allowance * (survey.prices + std::abs(toll));
  visit.is_small = survey.spread <= 0.5 * survey.prices;
  visit.points = &points;
  if (is_done(visit)) return;

  if (5 * survey.reaching < 4 * points.size()) {
    ground_.gains->keep_reaching(points, tangents_, visit.kept);
    visit.points = &visit.kept;
  }
  // One tangent is accurate to second order where all is smooth. At a kink or a limit it takes several.
  const bool at_limit = breach.limit != nullptr && breach.distance > -std::sqrt(frame.squared_reach(view(z)));
  const bool cornerless = ground_.dimension() > max_corner_dimension;
  if (at_limit || cornerless || (in_neighbourhood_ && (!ground_.smooth || survey.undecided == 0)))
    refine(visit, frame, z, toll);
}

void Climber::refine(Visit& visit, const Frame& frame, Place z, double toll) {
  Place y(z.size());
  for (std::size_t round = 0; round < 3 * z.size() + 4; ++round) {
    const Limits::Breach breach = limits_.empty() ? Limits::Breach{nullptr, nothing} : limits_.worst(z);
    const Plane cut =
        breach.limit != nullptr && breach.distance > 0 ? limits_.cut(*breach.limit, frame, z) : Plane{};
    if (round > 0) {
      const bool allowed = limits_.restore(z);
      touch(*visit.points, frame, z, allowed);
    }
    const Plane roof = ground_.gains->roof(tangents_);
    // Too high even where it is tight: the hinges are to blame, and only a split helps.
    const bool hopeless = roof.base + dot(view(roof.slope), view(y)) - toll > low_enough();
    if (hopeless && breach.distance <= 0 && (round > 0 || limits_.empty())) return;
    round == 0 ? envelope_.reset(roof) : envelope_.add_roof(roof);
    if (breach.distance > 0) envelope_.add_cut(cut);
    visit.height = std::min(visit.height, envelope_.solve() - toll);
    work_ += 60 * static_cast<double>(z.size() * z.size());
    if (is_done(visit) || envelope_.is_empty()) return;
    for (std::size_t j = 0; j < z.size(); ++j) {
      y[j] = std::clamp(envelope_.summit()[j], -1.0, 1.0);
      z[j] = frame.middle[j] + frame.half[j] * y[j];
    }
    if (ground_.sphere) onto_sphere(z);
  }
}

void Climber::descend(const Visit& visit, std::size_t depth) {
  if (work_ > work_between_charges) stopped_ = !meter_.charge(std::exchange(work_, 0));
  if (stopped_) return;
  if (is_done(visit)) {
    ceiling_ = std::max(ceiling_, visit.height);
  } else if (handed_on_ != nullptr && (visit.is_small || visit.points->size() <= few_)) {
    Plot& plot = handed_on_->emplace_back(Plot{visit.cell, {}});
    plot.points.assign(ground_.dimension() + 2, *visit.points);
  } else if (in_neighbourhood_ || !visit.is_small) {
    split(visit, depth);
  } else {
    in_neighbourhood_ = true;
    split(visit, depth);
    if (best_gain_ > aim_ - search_.window) sites_.push_back({best_place_, group_});
    in_neighbourhood_ = false;
    best_gain_ = nothing;
  }
}

void Climber::split(const Visit& visit, std::size_t depth) {
  const Cell& cell = visit.cell;
  const auto cut = tolls_.cut(cell);
  if (!cut || depth > max_depth) {
    ceiling_ = std::max(ceiling_, visit.height);
    return;
  }
  const auto [axis, at] = *cut;
  if (visits_.size() < 2 * depth + 2) visits_.resize(2 * depth + 2);
  Visit* first = &visits_[2 * depth];
  Visit* second = &visits_[2 * depth + 1];
  first->cell = second->cell = cell;
  first->cell.high[axis] = second->cell.low[axis] = at;
  look(*first, *visit.points);
  look(*second, *visit.points);
  if (second->height > first->height) std::swap(first, second);
  descend(*first, depth + 1);
  descend(*second, depth + 1);
}

}  // namespace weber::bound
