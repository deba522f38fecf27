#include "column_generation/node_solver.hpp"

#include "column_generation/pricing.hpp"

namespace weber::column_generation {
namespace {

constexpr std::size_t max_rounds = 80;
constexpr double smoothing_decay = 0.35;
/// In many dimensions the number of cells grows beyond any budget.
constexpr double hopeless_work = 1e10;

class NodeSolver {
 public:
  NodeSolver(const Instance& instance, const Scales& scales, const Branch& branch, const Goal& goal,
             ColumnPool& pool, Bound& best, Budget& budget)
      : instance_(instance),
        scales_(scales),
        branch_(branch),
        goal_(goal),
        pool_(pool),
        best_(best),
        budget_(budget) {
    for (const Group& group : instance.groups) centers_ += static_cast<double>(group.centers.size());
  }

  NodeStatus run() {
    // A new constraint needs the columns that were nearly good enough before.
    Prices wider = pool_.prices;
    for (double& max_gain : wider.max_gains) max_gain -= branch_.empty() ? 0 : 2 * unit();
    if (!search(wider, {0.5 * unit(), 0.5, unit()})) return failure();
    for (std::size_t round = 0; round < max_rounds; ++round) {
      if (const std::optional<NodeStatus> outcome = run_round()) return *outcome;
    }
    return NodeStatus::fractional;
  }

 private:
  std::optional<NodeStatus> run_round() {
    const double start = budget_.spent();
    ColumnPool before = pool_;
    const double value = solve_master(instance_, scales_, branch_, pool_, budget_);
    const std::size_t known = pool_.columns.size();
    const auto excess = search(pool_.prices, {std::max(0.04 * unit(), finest()), 0.2, unit()});
    if (!excess) return failure();
    if (best_.value >= goal_.cutoff) return NodeStatus::pruned;
    if (*excess > 20 * (unit() + finest())) {  // The step was too long for this pool.
      before.columns.insert(before.columns.end(), pool_.columns.begin() + known, pool_.columns.end());
      pool_ = std::move(before);
      // Very short steps are slow, so they come only after a short one has failed too.
      const double shortest = (pool_.step_size > 10 * pool_.smoothing ? 10 : 0.01) * pool_.smoothing;
      pool_.step_size = std::max(pool_.step_size / 10, shortest);
      return std::nullopt;
    }
    pool_.step_size = std::min(3 * pool_.step_size, ColumnPool::longest_step);

    const Prices lowered = repair_duals(instance_, scales_, branch_, pool_, budget_);
    const double expected = value_of(instance_, branch_, lowered);
    const double progress = value - std::exchange(last_value_, value);
    const double shortfall = goal_.cutoff - value;
    const bool fractional =
        std::abs(value - expected) < 0.3 * shortfall && std::abs(progress) < 0.05 * shortfall;

    // The lowered prices prove nothing until they are priced, which is worth its work only near the end or
    // for a large rise.
    const bool last = fractional || budget_.remaining() < 2 * (budget_.spent() - start);
    const bool leap = branch_.empty() && goal_.cost - expected < 0.6 * (goal_.cost - best_.value);
    if (expected > best_.value && (last || leap || expected >= goal_.cutoff)) {
      const double tolerance = std::max(0.05 * std::abs(goal_.cutoff - expected) / centers_, finest());
      if (!search(lowered, {tolerance, 0.05, 0})) return failure();
    }
    if (best_.value >= goal_.cutoff) return NodeStatus::pruned;
    if (fractional) return NodeStatus::fractional;

    // Less smoothing means shorter steps, so it waits until the prices have nearly converged.
    const bool calm = *excess < 3 * unit() + 2 * finest() && progress < 0.01 * centers_ * unit();
    if (calm && unit() > finest()) pool_.smoothing *= smoothing_decay;
    return std::nullopt;
  }

  [[nodiscard]] double unit() const { return pool_.smoothing * scales_.gain; }
  /// An error of this size in each maximum gain uses up a small part of the gap that is allowed. Under a wide
  /// gap that would be too coarse to tell on which side of the cutoff a near value lies.
  [[nodiscard]] double finest() const {
    const double to_cutoff = std::max(std::abs(goal_.cutoff - last_value_), 1e-5 * goal_.cost);
    return 0.15 * std::min(goal_.cost - goal_.cutoff, to_cutoff) / centers_;
  }
  [[nodiscard]] NodeStatus failure() const {
    return budget_.is_over() ? NodeStatus::stopped : NodeStatus::too_hard;
  }

  /// Takes the bound and the columns that these prices give. Returns by how much the highest gains exceed
  /// their targets.
  std::optional<double> search(const Prices& prices, const PricingOptions& how) {
    const double allowance = hopeless_work + 1e5 * static_cast<double>(instance_.size());
    std::optional<PricingResult> priced =
        solve_pricing(instance_, branch_, prices, how,
                      budget_.capped_part(std::min(budget_.remaining(), allowance), budget_.threads()));
    if (!priced) return std::nullopt;
    pool_.columns.insert(pool_.columns.end(), priced->columns.begin(), priced->columns.end());
    double excess = 0;
    for (std::size_t g = 0; g < prices.max_gains.size(); ++g)
      excess = std::max(excess, priced->bound.prices.max_gains[g] - prices.max_gains[g]);
    if (priced->bound.value > best_.value) {
      best_ = std::move(priced->bound);
      if (goal_.on_bound) goal_.on_bound(best_.value);
    }
    return excess;
  }

  const Instance& instance_;
  const Scales& scales_;
  const Branch& branch_;
  const Goal& goal_;
  ColumnPool& pool_;
  Bound& best_;
  Budget& budget_;
  double centers_ = 0;
  double last_value_ = 0;
};

}  // namespace

NodeStatus solve_node(const Instance& instance, const Scales& scales, const Branch& branch, const Goal& goal,
                      ColumnPool& pool, Bound& best, Budget& budget) {
  return NodeSolver(instance, scales, branch, goal, pool, best, budget).run();
}

}  // namespace weber::column_generation
