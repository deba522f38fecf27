#include "coordinates/center_mover.hpp"

#include "location/instance.hpp"
#include "single/center_solver.hpp"
#include "single/chart.hpp"

namespace weber::location {
namespace {

class CoordinateMover final : public CenterMover {
 public:
  CoordinateMover(const CoordinateDistances& source, const Instance& instance)
      : source_(source),
        space_(source.space()),
        instance_(instance),
        solver_(space_),
        minimizer_(space_.dimension()),
        block_(space_.dimension()),
        normal_(space_.dimension()) {}

  void move_to_point(Center& center, Index point, double gap) const override {
    Place x = place_in(source_.points(), point);
    const double way = gap > 0 ? space_.metric().round_trip(view(center.position), view(x)) / 2 : 0;
    for (std::size_t j = 0; way > 0 && j < x.size(); ++j)
      x[j] += std::min(gap / way, 1.0) * (center.position[j] - x[j]);
    if (way > 0 && space_.is_sphere()) onto_sphere(x);
    source_.region_of(center).restore(view(x));
    center.position = std::move(x);
    update_unit_cost(source_, instance_, center);
  }

  Outcome optimize(Center& center, Indices members, ConstSpan penalty_weights, double tolerance) override {
    penalty_weights_ = penalty_weights;
    tolerance = std::max(tolerance, CenterSolver::exact);
    select(center, members);
    if (instance_.inbound.rate > 0) add_suppliers(center);
    Place unlimited = center.position;
    for (int step = 0; step < 4; ++step) {
      const CenterSolver::Outcome outcome = solver_.improve(block_, *region_, view(unlimited), tolerance);
      work_ += (20 + space_.work_of_pass(block_.size())) * outcome.passes;
      if (outcome.settled) break;
    }
    limits_.assign(members.size(), HUGE_VAL);
    if (instance_.limits_distances()) limits_ = picked(instance_.max_distances, members);
    const bool is_held_back = instance_.limits_distances() && excess_at(view(unlimited)) > 0;
    const Place before = center.position;
    if (is_held_back) {
      solve_with_limit(view(center.position), tolerance);
    } else {
      center.position = std::move(unlimited);
    }
    if (instance_.has_min_coverage()) keep_coverage(center, before, tolerance);
    update_unit_cost(source_, instance_, center);
    return {work_, is_held_back || instance_.has_min_coverage()};
  }

  double minimize_radius(Center& center, Indices members) override {
    select(center, members);
    limits_.assign(members.size(), 0);
    reweighted_ = block_;
    minimize(view(center.position), 0, finest_margin);
    update_unit_cost(source_, instance_, center);
    return work_;
  }

 private:
  static constexpr double finest_margin = 1e-10;

  void select(const Center& center, Indices members) {
    std::tie(members_, region_) = std::pair{members, &source_.region_of(center)};
    block_.select(source_.points(), members);
    for (std::size_t m = 0; m < members.size(); ++m)
      block_.set_weight(m, std::max(instance_.weights[members[m]], least_weight));
    work_ = 30 + static_cast<double>(members.size() * (block_.dimension() + 1));
  }

  /// They pull like points, with the members' load. The one that is nearest now stands for the nearest.
  void add_suppliers(const Center& center) {
    const auto& [rate, shares] = instance_.inbound;
    const double pull = rate * sum_of(picked(instance_.loads, members_));
    source_.from_suppliers(center, distances_);
    const auto nearest = static_cast<std::size_t>(std::ranges::min_element(distances_) - distances_.begin());
    for (std::size_t s = 0; s < source_.suppliers().size(); ++s) {
      if (const double share = !shares.empty() ? shares[s] : s == nearest ? 1 : 0; share > 0)
        block_.push(view(place_in(source_.suppliers(), s)), std::max(share * pull, least_weight));
    }
  }

  /// Weighs the center's position against those that cover as many of the members that were nearest `before`
  /// as it did then, or one more, or one fewer.
  void keep_coverage(Center& center, const Place& before, double tolerance) {
    const std::vector<double> hard_limits = limits_;
    const auto rank = [&](Center trial) {
      update_unit_cost(source_, instance_, trial);
      limits_ = hard_limits;
      const double excess = std::max(excess_at(view(trial.position)), 0.0);
      double cost = 0;
      for (std::size_t m = 0; m < members_.size(); ++m)
        cost += instance_.priced_cost(members_[m], trial.terms, distances_[m]);
      return std::pair{excess, cost};
    };
    const double radius = instance_.coverage.radius;
    space_.measure(block_, view(before), distances_);
    std::vector<Index> order = indices_below(members_.size());
    std::ranges::stable_sort(order, {}, [&](Index m) { return distances_[m]; });
    const std::size_t covered =
        std::ranges::count_if(order, [&](Index m) { return distances_[m] <= radius; });
    const Place cheapest = center.position;
    for (std::size_t count = std::max<std::size_t>(covered, 2) - 1;
         count <= std::min(covered + 1, order.size()); ++count) {
      limits_ = hard_limits;
      for (std::size_t place = 0; place < count; ++place)
        limits_[order[place]] = std::min(limits_[order[place]], radius);
      if (excess_at(view(cheapest)) <= 0) continue;
      Center trial = center;
      trial.position = before;
      solve_with_limit(view(trial.position), tolerance);
      if (rank(trial) < rank(center)) center = std::move(trial);
    }
  }

  [[nodiscard]] double limit() const { return std::ranges::min(limits_); }

  /// The largest distance less its maximum.
  double excess_at(ConstSpan x) {
    space_.measure(block_, x, distances_);
    double excess = -HUGE_VAL;
    for (std::size_t m = 0; m < members_.size(); ++m) excess = std::max(excess, distances_[m] - limits_[m]);
    return excess;
  }

  void solve_with_limit(Span x, double tolerance) {
    reweighted_ = block_;
    descend(x, tolerance);
    if (!space_.is_sphere() || limit() <= std::numbers::pi / 2) return;
    // Beyond a quarter circle, the positions that are near enough may lie in several pieces.
    const auto rank = [&](ConstSpan y) {
      return std::pair{std::max(excess_at(y), 0.0), space_.metric().cost(block_, y, normal_)};
    };
    for (unsigned octant = 0; octant < 8; ++octant) {
      std::array<double, 3> other{};
      for (std::size_t j = 0; j < 3; ++j)
        other[j] = ((octant >> j) % 2 == 0 ? 1 : -1) * std::numbers::inv_sqrt3;
      descend(other, tolerance);
      if (rank(other) < rank(x)) assign(x, other);
    }
  }

  void descend(Span x, double tolerance) {
    minimize(x, 1.0 / 20, std::clamp(10 * tolerance, finest_margin, 1e-4));
    // Where the feasible set is tiny, the cost must count less against the penalty, and at last not at all.
    for (const double share : {1e-3, 0.0}) {
      if (const double excess = excess_at(x); excess <= 0 || excess > 2e-3 * limit()) break;
      minimize(x, share, finest_margin);
    }
  }

  /// The mean cost times `share`, plus an exact penalty on distances beyond (1 - margin) of their maximum.
  void minimize(Span x, double share, double margin) {
    const double per_weight = share / block_.total_weight();
    const double size = std::max(limit(), 1e-9 * space_.extent());
    const double set_penalty = 4 * space_.steepness() * static_cast<double>(members_.size());
    const auto penalised = [&](ConstSpan y, Span slope) {
      work_ += 60 + 3 * space_.work_of_pass(block_.size());
      space_.measure(block_, y, distances_);
      double value = share > 0 ? 0 : size;
      std::size_t farthest = 0;
      double worst = -HUGE_VAL;
      for (std::size_t m = 0; m < block_.size(); ++m) {
        const double excess = m < limits_.size()
                                  ? distances_[m] - limits_[m] * (1 - margin) + 4 * space_.resolution()
                                  : -HUGE_VAL;
        const bool pays = excess > 0 && share > 0;
        const double penalty = !pays ? 0 : penalty_weights_.empty() ? 1 : penalty_weights_[members_[m]];
        value += per_weight * block_.weight(m) * distances_[m] + (pays ? penalty * excess : 0);
        reweighted_.set_weight(m, per_weight * block_.weight(m) + penalty + least_weight);
        if (excess > worst) std::tie(worst, farthest) = std::pair{excess, m};
      }
      // The sum above is level between two points that are both too far. The largest excess breaks that tie.
      if (worst > 0) {
        value += worst;
        reweighted_.set_weight(farthest, reweighted_.weight(farthest) + 1);
      }
      space_.metric().cost(reweighted_, y, slope);
      if (region_->is_free()) return value;
      const double violation = region_->violation(y, normal_);
      add_scaled(slope, set_penalty, normal_);
      return value + set_penalty * violation;
    };
    const Chart chart(space_);
    const auto function = chart.around(x, std::ref(penalised));
    const double first_step = std::max(excess_at(x), 0.03 * size) / space_.steepness();
    margin > 1e-9 ? minimizer_.minimize(function, x, {.first_step = first_step, .tolerance = margin})
                  : minimizer_.minimize_fully(function, x, {.first_step = first_step, .tolerance = 1e-15});
    chart.leave(x);
    region_->restore(x);
  }

  const CoordinateDistances& source_;
  const Space& space_;
  const Instance& instance_;
  CenterSolver solver_;
  ShorMinimizer minimizer_;

  Indices members_;
  ConstSpan penalty_weights_;
  const Region* region_ = nullptr;
  PointBlock block_;
  PointBlock reweighted_;  ///< With the weights that give the subgradient of the penalised cost.
  AlignedVector distances_;
  std::vector<double> normal_;
  std::vector<double> limits_;  ///< On the distance of each member.
  double work_ = 0;
};

}  // namespace

void update_unit_cost(const CoordinateDistances& source, const Instance& instance, Center& center) {
  if (instance.inbound.rate == 0 || !instance.free_center) return;
  AlignedVector distances;
  source.from_suppliers(center, distances);
  center.terms.unit_cost = instance.free_center->unit_cost + instance.inbound.cost(distances);
}

std::unique_ptr<CenterMover> make_center_mover(const CoordinateDistances& source, const Instance& instance) {
  return std::make_unique<CoordinateMover>(source, instance);
}

}  // namespace weber::location
