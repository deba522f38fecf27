#include "column_generation/tree.hpp"

#include "base/branch_and_bound.hpp"
#include "column_generation/fractional.hpp"
#include "column_generation/incumbent.hpp"
#include "column_generation/node_solver.hpp"
#include "column_generation/pricing.hpp"

namespace weber::column_generation {
namespace {

constexpr std::size_t max_attempts = 3;

struct Node {
  Branch branch;
  Bound bound;
  ColumnPool pool;
  std::size_t attempts = 0;
  std::optional<BoxConstraint> branching{};
  Candidate found{};

  [[nodiscard]] double lower_bound() const { return bound.value; }
  [[nodiscard]] double bytes() const {
    return static_cast<double>(sizeof(double) * (bound.prices.points.size() + pool.prices.points.size()) +
                               sizeof(Column) * pool.columns.size() + sizeof(BoxConstraint) * branch.size());
  }
};

class Tree : BranchAndBound<Node> {
 public:
  Tree(const Problem& problem, const arma::mat& centers, const ProofOptions& options, Budget& budget,
       const std::function<void(const ProofProgress&)>& report)
      : BranchAndBound(options.seed, budget),
        problem_(problem),
        options_(options),
        report_(report),
        instance_(problem),
        incumbent_(problem, centers) {}

  Proof run() {
    if (incumbent_.cost() > 0 && !instance_.groups.empty())
      incumbent_.offer(incumbent_.anneal(std::min(0.03 * budget_.remaining(), 1e7), options_.seed, budget_),
                       budget_);
    if (incumbent_.cost() > 0) {
      Node root;
      std::tie(scales_, root.pool) = incumbent_.first_pool(instance_);
      search(std::move(root));
    }
    Proof proof{.lower_bound = bound(),
                .centers = incumbent_.centers(),
                .cost = incumbent_.cost(),
                .branches = leaf_count()};
    if (options_.keep_certificate) proof.certificate = Certificate{proof.lower_bound, {}};
    if (options_.keep_certificate && proof.lower_bound > 0)
      certify(proof.certificate->parts.emplace_back().solutions);
    return proof;
  }

 private:
  /// A bound that a known solution clearly undercuts speaks of another problem: of sets that meet only within
  /// rounding, or of a gauge that is not convex.
  [[nodiscard]] double bound() const {
    return lowest_bound() > incumbent_.cost() * (1 + 1e-4) ? 0 : std::min(lowest_bound(), incumbent_.cost());
  }
  [[nodiscard]] double cutoff() const override { return cutoff_for(incumbent_.cost(), options_); }
  [[nodiscard]] std::size_t batch_size() const override {
    return std::clamp<std::size_t>(open_count(), 2, 512) / 2 + 2;
  }

  void solve(Node& node, std::uint64_t seed, Budget& budget) const override {
    if (instance_.groups.empty()) node.bound = {value_of(instance_, {}, node.pool.prices), node.pool.prices};
    Goal goal{incumbent_.cost(), cutoff()};
    if (node.branch.empty()) goal.on_bound = [&](double bound) { report_({0, bound, incumbent_.cost(), 1}); };
    const NodeStatus outcome =
        instance_.groups.empty() || instance_.dimension() > max_search_dimension
            ? NodeStatus::too_hard
            : solve_node(instance_, scales_, node.branch, goal, node.pool, node.bound, budget);
    node.attempts = outcome == NodeStatus::too_hard ? max_attempts : node.attempts + 1;
    if (outcome == NodeStatus::pruned) {
      node.pool = {};
      if (!options_.keep_certificate) node.bound.prices = {};
    }
    if (outcome != NodeStatus::fractional) return;
    Generator generator(seed);
    const double work =
        std::min(0.4 * budget.spent() / std::sqrt(static_cast<double>(1 + fruitless_)), budget.remaining());
    node.found = incumbent_.learn_from(instance_, node.pool.columns, work, generator.seed(), budget);
    node.branching = choose_branching(node.pool.columns, generator);
    budget.charge(1e3 * static_cast<double>(node.pool.columns.size()));
  }

  void collect(Node& node) override {
    fruitless_ = incumbent_.offer(std::exchange(node.found, {}), budget_) ? 0 : fruitless_ + 1;
  }

  std::vector<Node> branch(Node& node) override {
    if (!node.branching && node.attempts >= max_attempts) return {};
    if (!node.branching) {  // The smoothing may have been lowered too fast.
      node.pool.smoothing = 0.03;
      return {node};
    }
    const auto& [box, count, at_most] = *node.branching;
    std::vector<Node> children{child(node, {box, count, true}), child(node, {box, count + 1, false})};
    node.bound = {};
    node.pool = {};
    return children;
  }

  /// It is smoothed just enough for the prices to move by the gap.
  [[nodiscard]] Node child(const Node& parent, const BoxConstraint& constraint) const {
    Node node{parent.branch, parent.bound, parent.pool};
    node.branch.push_back(constraint);
    ColumnPool& pool = node.pool;
    pool.prices.multipliers.push_back(0);
    pool.slacks.push_back(0);
    pool.smoothing = std::max(pool.smoothing,
                              std::min(0.3 * (incumbent_.cost() - parent.bound.value) / scales_.gain, 0.01));
    pool.step_size = std::min(300 * pool.smoothing, ColumnPool::longest_step);
    return node;
  }

  bool goes_on() override {
    report_({0, bound(), incumbent_.cost(), leaf_count()});
    return true;
  }

  void certify(Certificate::Branch& root) {
    std::vector<Certificate::Branch*> waiting{&root};
    in_preorder([&](const Node& node, bool has_children) {
      Certificate::Branch& record = *waiting.back();
      waiting.pop_back();
      if (has_children) {
        const auto& [box, count, at_most] = *node.branching;
        record = {std::vector<Certificate::Branch>(2),
                  {box.low.begin(), box.low.end()},
                  {box.high.begin(), box.high.end()},
                  count};
        waiting.insert(waiting.end(), {&record.halves[1], &record.halves[0]});
        return;
      }
      const Prices& prices = node.bound.prices;
      record.prices.resize(problem_.size());
      for (std::size_t i = 0; i < prices.points.size(); ++i)
        record.prices[instance_.rows[i]] = prices.points[i];
      record.tolls = prices.multipliers;
      record.tolls.resize(node.branch.size());
      record.ceilings.resize(problem_.k());
      for (std::size_t g = 0; g < prices.max_gains.size(); ++g) {
        for (const Index center : instance_.groups[g].centers) record.ceilings[center] = prices.max_gains[g];
      }
    });
  }

  const Problem& problem_;
  const ProofOptions& options_;
  const std::function<void(const ProofProgress&)>& report_;
  Instance instance_;
  Incumbent incumbent_;
  Scales scales_;
  std::size_t fruitless_ = 0;  ///< Nodes since the last better solution.
};

}  // namespace

Proof branch_and_price(const Problem& problem, const arma::mat& centers, const ProofOptions& options,
                       Budget& budget, const std::function<void(const ProofProgress&)>& report) {
  return Tree(problem, centers, options, budget, report).run();
}

}  // namespace weber::column_generation
