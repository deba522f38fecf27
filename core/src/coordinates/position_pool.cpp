#include "coordinates/position_pool.hpp"

#include "column_generation/pricing.hpp"
#include "lagrangian/branching.hpp"

namespace weber::location {

PositionPool::PositionPool(const FreeCenterSetting& setting, std::vector<Center> centers)
    : setting_(&setting),
      fixed_(setting.instance.facilities.size()),
      pool_(setting.instance.centers_at(indices_below(fixed_))),
      permanent_(fixed_ + centers.size()) {
  const Instance& instance = setting.instance;
  pool_.insert(pool_.end(), centers.begin(), centers.end());
  auto [prices, scales] = first_prices(with_pool(), indices_below(permanent_));
  const std::size_t stride = 1 + instance.size() / (100 + 20 * centers.size());
  for (std::size_t i = 0; i < instance.size(); ++i) {
    if (instance.weights[i] == 0) prices[i] = scales[i] = 0;
    if (i % stride == 0) pool_.push_back({*instance.free_center, none, place_in(setting.points, i)});
  }
  start_.prices = std::move(prices);
  scales_ = std::move(scales);
}

Instance PositionPool::with_pool() const {
  Instance instance = setting_->instance;
  instance.distances = instance.distances->with_facilities(pool_);
  instance.facilities.resize(pool_.size(), *instance.free_center);
  return instance;
}

std::vector<Index> PositionPool::facilities_in(const Cell& box) const {
  std::vector<Index> inside = indices_below(pool_.size());
  std::erase_if(inside, [&](Index j) { return j < fixed_ || !box.contains(pool_[j].position); });
  return inside;
}

void PositionPool::add(const BoxConstraint& constraint) {
  constraints_.push_back(constraint);
  start_.prices.push_back(0);
  record.prices.at(0).push_back(0);
}

void PositionPool::raise_bound(double cost, double cutoff, int patience, Budget& budget) {
  branching.reset();
  double last_pool_bound = HUGE_VAL;
  for (int idle = 0; idle < patience && bound_ < cutoff;) {
    const Instance instance = with_pool();
    Restrictions restrictions(instance);
    for (const auto& [box, count, at_most] : constraints_)
      restrictions.counts.push_back({facilities_in(box), count, at_most});
    start_.known_counts = 0;  // New positions change what the constraints do.
    VolumeAlgorithm volume(instance, scales_, start_);
    // Below the root the pool may have no solution as cheap as the known one, and the repair lowers the
    // bound.
    const double target = is_root() ? cost : 1.02 * cost;
    std::optional<double> pool_bound = 0;
    for (int round = 0; round < 2 && pool_bound; ++round)
      pool_bound = volume.run_round(restrictions, target, target, 80, budget);
    if (!pool_bound) return;
    start_ = volume.state();
    if (auto box = choose_box(instance, volume.fractions())) branching = std::move(box);
    const double before = bound_;
    const double gap = std::min(cost - bound_, std::max(cost - *pool_bound, 0.0) + 0.02 * cost);
    if (!repair(volume.relaxation(), (is_root() ? 0.03 : 0.1) * gap / static_cast<double>(permanent_),
                budget))
      return;
    // Below the root, only branching helps once the pool promises little more.
    if (!is_root() && branching && *pool_bound - bound_ < 0.3 * (cost - bound_)) return;
    const bool pool_improves =
        !is_root() && *pool_bound < std::exchange(last_pool_bound, *pool_bound) - 0.05 * (cost - before);
    idle = bound_ - before > 0.02 * (cost - before) || pool_improves ? 0 : idle + 1;
  }
}

std::optional<PositionPool::BoxConstraint> PositionPool::choose_box(
    const Instance& instance, const std::vector<double>& fractions) const {
  const std::size_t n = setting_->points.dimension();
  for (const FractionalGroup& group : fractional_groups(instance, fractions)) {
    Cell box{Place(n, HUGE_VAL), Place(n, -HUGE_VAL)};
    for (const Index member : group.facilities) {
      for (std::size_t j = 0; j < n; ++j) {
        box.low[j] = std::min(box.low[j], pool_[member].position[j] - 0.45 * group.isolation);
        box.high[j] = std::max(box.high[j], pool_[member].position[j] + 0.45 * group.isolation);
      }
    }
    if (const auto count = count_to_branch_on(facilities_in(box), fractions))
      return BoxConstraint{box, *count, true};
  }
  return std::nullopt;
}

bool PositionPool::repair(const Relaxation& relaxation, double tolerance, Budget& budget) {
  constexpr double checker_margin = 1e-7;  // The checker's tangents may differ.
  const Instance& instance = setting_->instance;
  const Facility& terms = *instance.free_center;
  std::vector<double> prices = start_.prices;
  RepairTarget target{
      domain_of(setting_->geometry, constraints_, picked(prices, setting_->geometry.rows), false),
      0,
      tolerance,
      {constraints_, ConstSpan{prices}.subspan(instance.size())}};
  // A center that serves nobody gains nothing outside all boxes, and inside may gain from the multipliers.
  double least_multiplier = 0;
  Place idle = target.domain.high;
  for (const BoxConstraint& constraint : constraints_) idle[0] = std::max(idle[0], constraint.cell.high[0]);
  for (const BoxConstraint& constraint : constraints_)
    target.multipliers.find_least(constraint.cell, least_multiplier, idle);
  const double idle_gain = -least_multiplier;
  const bool all_fixed = instance.most == fixed_;
  const double entry = all_fixed ? 0 : relaxation.entry_gain();
  const double wanted_gain = terms.opening_cost + (std::isfinite(entry) ? entry : 0);
  const double max_gain = std::max(wanted_gain, 1.001 * idle_gain + tolerance);
  target.max_gain = max_gain * (1 - checker_margin);
  const auto violated = all_fixed ? std::vector<Place>{} : repair_duals(*setting_, target, prices, budget);
  const std::optional<double> bound = violated ? bound_of(prices, max_gain, budget) : std::nullopt;
  if (!violated || !bound) return false;
  if (*bound > bound_) {
    const auto& [low, high] = target.domain;
    bound_ = *bound;
    record = {{std::move(prices)}, {{max_gain, {low.begin(), low.end()}, {high.begin(), high.end()}}}};
  }

  // Positions that are far from being chosen leave the pool.
  std::vector<Index> kept = indices_below(pool_.size());
  std::erase_if(kept, [&](Index j) {
    return j >= permanent_ && (is_root() || pool_.size() > 3 * permanent_) &&
           relaxation.gain(j) + terms.opening_cost <= wanted_gain - 0.15 * std::abs(wanted_gain);
  });
  pool_ = picked(pool_, kept);
  for (const Place& position : *violated) pool_.push_back({terms, none, position});
  if (setting_->geometry.sphere) onto_sphere(idle);
  for (const Index j : is_root() ? Indices{} : relaxation.chosen()) {
    if (j >= fixed_ && relaxation.gain(j) + terms.opening_cost < idle_gain)
      pool_.push_back({terms, none, idle});
  }
  return true;
}

std::optional<double> PositionPool::bound_of(const std::vector<double>& prices, double max_gain,
                                             Budget& budget) const {
  Instance fixed_alone = setting_->instance;
  const double net_gain = max_gain - fixed_alone.free_center->opening_cost;
  const double gains =
      static_cast<double>((net_gain > 0 ? fixed_alone.most : fixed_alone.least) - fixed_) * net_gain;
  fixed_alone.least = fixed_alone.most = fixed_;
  Restrictions restrictions(fixed_alone);
  for (const auto& [box, count, at_most] : constraints_) restrictions.counts.push_back({{}, count, at_most});
  Relaxation relaxation(fixed_alone, restrictions, prices, budget);
  if (!relaxation.is_ready()) return std::nullopt;
  return relaxation.evaluate(prices) - gains - rounding_allowance * std::abs(gains);
}

}  // namespace weber::location
