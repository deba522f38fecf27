#include "pricing/anywhere.hpp"

#include <map>

#include "base/parallel.hpp"
#include "pricing/pool.hpp"

namespace weber::pricing {
namespace {

/// It gives up once this many splits, or as many as it has made before, have not shrunk the gap by a
/// twentieth.
constexpr std::size_t patience_in_splits = 30;
constexpr std::size_t max_pools = 2000;

class PoolTree {
 public:
  PoolTree(Pool root, double cost, const Hunt& hunt, bound::Meter& meter)
      : cost_(cost), enough_(hunt.enough(cost)), hunt_(hunt), meter_(meter) {
    root.raise(cost, enough_, 6, meter);
    add(std::move(root));
  }

  Catch run() {
    if (lowest() <= 0) return {};
    double mark = lowest();
    for (std::size_t splits = 0, marked = 0;
         splits - marked < std::max(patience_in_splits, marked) && may_split(); ++splits) {
      split();
      if (hunt_.on_progress) hunt_.on_progress(lowest(), cost_, leaves_.size());
      if (lowest() - mark > (cost_ - mark) / 20) std::tie(mark, marked) = std::pair{lowest(), splits};
    }
    for (const auto& [bound, leaf] : leaves_) nodes_[leaf.first].record = leaf.second.record();
    return {lowest(), leaves_.size(), in_order(nodes_)};
  }

 private:
  [[nodiscard]] double lowest() const { return leaves_.begin()->first; }
  [[nodiscard]] bool may_split() const {
    return lowest() < enough_ && !meter_.is_over() && leaves_.size() < max_pools &&
           leaves_.begin()->second.second.wanted_split();
  }

  void add(Pool pool) {
    const double bound = pool.bound();
    leaves_.emplace(bound, std::pair{nodes_.size(), std::move(pool)});
    nodes_.emplace_back();
  }

  void split() {
    const auto [node, pool] = std::move(leaves_.extract(leaves_.begin()).mapped());
    const Quota quota = pool.wanted_split().value_or(Quota{});
    const Cell& box = quota.cell;
    nodes_[node] = {{.count = quota.count,
                     .min = {box.low.begin(), box.low.end()},
                     .max = {box.high.begin(), box.high.end()}},
                    nodes_.size()};
    std::array halves{pool, pool};
    std::array<double, 2> spent{};
    const double allowance = meter_.left() / 2;
    parallel_for(2, meter_.threads(), [&](std::size_t half, std::size_t /*thread*/) {
      bound::Meter part = meter_.part(allowance, 1);
      halves[half].restrict_to({{}, quota.count + half, half == 0, box});
      halves[half].raise(cost_, enough_, 3, part);
      spent[half] = part.spent();
    });
    meter_.charge(spent[0] + spent[1] + 1);
    for (Pool& half : halves) add(std::move(half));
  }

  double cost_;
  double enough_;
  const Hunt& hunt_;
  bound::Meter& meter_;
  std::deque<CaseNode> nodes_;
  std::multimap<double, std::pair<std::size_t, Pool>> leaves_;  ///< By their bounds, with their nodes.
};

}  // namespace

Catch bound_anywhere(const Problem& problem, const Solution& solution, std::size_t most_centers,
                     const Hunt& hunt, bound::Meter& meter) {
  const bound::Ground ground(problem);
  Field field(problem, ground, most_centers);
  field.min_load = 0;
  std::vector<Place> centers;
  for (std::size_t l = 0; l < solution.centers.n_rows; ++l) {
    if (!problem.fixed(l)) centers.push_back(bound::place_of(problem, solution.centers, l));
  }
  // The checker takes the gauge's own subgradients, and at a kink both must take the same to halve alike.
  const auto kinked =
      ground.smooth ? nullptr : make_gain_kernel(problem.gauge().function(), ground.dimension());
  const Stand usual = field.stand_at({}, {problem.terms().capacity, problem.terms().opening_cost});
  return PoolTree({field, usual, centers, kinked ? *kinked : *ground.gains}, solution.cost, hunt, meter)
      .run();
}

}  // namespace weber::pricing
