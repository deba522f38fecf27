#include "lagrangian/site_tree.hpp"

#include "base/branch_and_bound.hpp"
#include "lagrangian/cutting.hpp"

namespace weber::location {
namespace {

class SiteTree : BranchAndBound<SiteNode> {
 public:
  SiteTree(SiteProblem problem, Solution& best, Budget& budget)
      : BranchAndBound(problem.options.seed, budget),
        problem_(std::move(problem)),
        best_(best),
        score_(score_of(problem_.instance, best)) {}

  TreeResult run() {
    const Instance& instance = problem_.instance;
    const std::vector<Index>& open = problem_.best_sites = best_.facilities();
    if (!instance.wants_fewest && score_.is_feasible() &&
        CandidateLists::suit(instance, open.size(), budget_))
      problem_.lists.emplace(instance, open, budget_);
    if (problem_.relaxed.counts_sites && SetCover::decides(instance))
      problem_.cover = SetCover::of(problem_.relaxed, budget_);
    FirstPrices first = first_prices(problem_.relaxed, open);
    problem_.scales = std::move(first.scales);
    DualWarmStart start{.prices = std::move(first.prices),
                        .fractions = std::vector<double>(instance.facilities.size())};
    for (const Index j : open) start.fractions[j] = 1;
    SiteNode root{Restrictions(problem_.relaxed), std::move(start), 0, true};
    std::vector<ZeroHalfCut> cuts;
    if (problem_.cover) {
      Budget most(0.8 * budget_.remaining(), budget_.threads(), budget_.stopwatch().share(0.8));
      cuts = add_cuts(problem_, *problem_.cover, options_.objective(score_), root, most);
      budget_.charge(most.spent());
    }
    search(std::move(root));
    TreeResult result{bound(), leaf_count()};
    if (!options_.keep_certificate) return result;
    result.certificate = cases_of(cuts, instance);
    in_preorder(
        [&](SiteNode& node, bool /*has_children*/) { result.certificate.push_back(std::move(node.record)); });
    return result;
  }

 private:
  [[nodiscard]] double bound() const { return std::min(lowest_bound(), fixing_bound_); }
  [[nodiscard]] double cutoff() const override { return options_.cutoff(options_.objective(score_)); }
  [[nodiscard]] std::size_t batch_size() const override { return 8; }

  void solve(SiteNode& node, std::uint64_t seed, Budget& budget) const override {
    node.score = score_;
    solve_node(problem_, node, seed, budget);
  }

  void collect(SiteNode& node) override {
    if (node.score < score_) std::tie(best_, score_) = std::tie(node.found, node.score);
    problem_.best_sites = best_.facilities();
    node.found = {};
    fixing_bound_ = std::min(fixing_bound_, node.fixing_bound);
    if (node.bound >= cutoff()) release(node);
  }

  std::vector<SiteNode> branch(SiteNode& node) override {
    if (std::holds_alternative<std::monostate>(node.branching)) return {};
    if (const auto* count = std::get_if<CountConstraint>(&node.branching)) {
      node.start.prices.push_back(0);
      node.record.facilities.assign(count->facilities.begin(), count->facilities.end());
      node.record.count = count->count;
    } else if (const auto* pair = std::get_if<FixedPair>(&node.branching)) {
      std::tie(node.record.point, node.record.facility) = std::tie(pair->point, pair->facility);
    } else {
      node.record.facility = std::get<Index>(node.branching);
    }
    std::vector<SiteNode> children;
    for (const bool yes : {false, true})
      children.push_back({node.restrictions.with(node.branching, yes), node.start, node.bound});
    release(node);
    return children;
  }

  bool goes_on() override {
    if (options_.on_progress) options_.on_progress(bound(), options_.objective(score_), leaf_count());
    return true;
  }

  /// Keeps only what the certificate needs.
  static void release(SiteNode& node) { node = {.bound = node.bound, .record = std::move(node.record)}; }

  SiteProblem problem_;
  const TreeOptions& options_ = problem_.options;
  Solution& best_;
  Score score_;
  double fixing_bound_ = HUGE_VAL;
};

}  // namespace

TreeResult bound_with_sites(const Instance& relaxed, const Instance& instance, const TreeOptions& options,
                            Solution& best, Budget& budget) {
  return SiteTree({relaxed, instance, options}, best, budget).run();
}

}  // namespace weber::location
