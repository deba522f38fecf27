#include "coordinates/free_center_tree.hpp"

#include "base/branch_and_bound.hpp"
#include "coordinates/position_pool.hpp"

namespace weber::location {
namespace {

class FreeCenterTree : BranchAndBound<PositionPool> {
 public:
  FreeCenterTree(double cost, const TreeOptions& options, Budget& budget)
      : BranchAndBound(options.seed, budget), cost_(cost), options_(options) {}

  TreeResult run(PositionPool root) {
    search(std::move(root));
    TreeResult result{lowest_bound(), leaf_count()};
    in_preorder([&](PositionPool& node, bool /*has_children*/) {
      result.certificate.push_back(std::move(node.record));
    });
    return result;
  }

 private:
  [[nodiscard]] double cutoff() const override { return options_.cutoff(cost_); }
  [[nodiscard]] std::size_t batch_size() const override { return 2; }

  void solve(PositionPool& node, std::uint64_t /*seed*/, Budget& budget) const override {
    node.raise_bound(cost_, cutoff(), marked_leaves_ == 0 ? 6 : 3, budget);
  }

  std::vector<PositionPool> branch(PositionPool& node) override {
    if (!node.branching) return {};
    const auto& [box, count, at_most] = *node.branching;
    std::vector<PositionPool> children(2, node);
    children[0].add({box, count, true});
    children[1].add({box, count + 1, false});
    node.record = {
        .count = count, .min = {box.low.begin(), box.low.end()}, .max = {box.high.begin(), box.high.end()}};
    return children;
  }

  /// It gives up once 30 more leaves, or twice as many, have not shrunk the gap by a twentieth.
  bool goes_on() override {
    constexpr std::size_t max_leaves = 2000;
    if (options_.on_progress) options_.on_progress(lowest_bound(), cost_, leaf_count());
    if (marked_leaves_ == 0 || lowest_bound() - marked_bound_ > (cost_ - marked_bound_) / 20)
      std::tie(marked_bound_, marked_leaves_) = std::pair{lowest_bound(), leaf_count()};
    return lowest_bound() > 0 &&
           leaf_count() < std::min(std::max(marked_leaves_ + 30, 2 * marked_leaves_), max_leaves);
  }

  double cost_;
  const TreeOptions& options_;
  double marked_bound_ = 0;
  std::size_t marked_leaves_ = 0;
};

}  // namespace

TreeResult bound_with_free_centers(const Problem& problem, Instance instance,
                                   const CoordinateDistances& source, const weber::Solution& best,
                                   const TreeOptions& options, Budget& budget) {
  instance.free_center->min_load = 0;
  for (Facility& facility : instance.facilities) facility.min_load = 0;
  std::vector<Center> centers;
  for (std::size_t l = 0; l < best.centers.n_rows; ++l) {
    if (!problem.fixed(l))
      centers.push_back({*instance.free_center, none, place_of(problem, best.centers, l)});
  }
  const column_generation::Instance geometry(problem);
  // The checker takes the gauge's own subgradients, and at a kink both must take the same to halve alike.
  const auto own =
      geometry.smooth ? nullptr : make_gain_kernel(problem.gauge().function(), geometry.dimension());
  const FreeCenterSetting setting{instance, source.points(), geometry, own ? *own : *geometry.gains};
  return FreeCenterTree(best.cost, options, budget).run({setting, std::move(centers)});
}

}  // namespace weber::location
