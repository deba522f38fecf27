#include "column_generation/tree.hpp"

#include "column_generation/fractional.hpp"
#include "column_generation/pricing.hpp"

namespace weber::column_generation {
namespace {

constexpr std::size_t max_attempts = 3;

}  // namespace

Tree::Tree(const Problem& problem, const arma::mat& centers, const ProofOptions& options, Budget& budget,
           Report report)
    : BranchAndBound(options.seed, budget),
      problem_(problem),
      options_(options),
      report_(std::move(report)),
      instance_(problem),
      incumbent_(problem, centers) {
  if (incumbent_.cost() > 0 && !instance_.groups.empty())
    incumbent_.offer(incumbent_.anneal(std::min(0.03 * budget_.remaining(), 1e7), options_.seed, budget_),
                     budget_);
}

bool Tree::grow(std::size_t leaves) {
  wanted_leaves_ = leaves;
  if (leaf_count() > 0) {
    resume();
  } else if (incumbent_.cost() > 0) {
    Node root;
    std::tie(scales_, root.pool) = incumbent_.first_pool(instance_);
    search(std::move(root));
  }
  return leaf_count() >= leaves && lowest_bound() < cutoff() && !budget_.is_over();
}

Proof Tree::proof(double least) {
  Proof proof{.lower_bound = bound(),
              .centers = incumbent_.centers(),
              .cost = incumbent_.cost(),
              .branches = leaf_count()};
  if (options_.keep_certificate) proof.certificate = Certificate{proof.lower_bound, {}};
  if (options_.keep_certificate && proof.lower_bound > 0 && proof.lower_bound >= least)
    certify(proof.certificate->parts.emplace_back().solutions);
  return proof;
}

std::size_t Tree::batch_size() const {
  return std::clamp<std::size_t>(open_count(), 2, 512) / 2 + 2;
}

void Tree::solve(Node& node, std::uint64_t seed, Budget& budget) const {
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
  constexpr double gaps_worth_gaining = 100;  // From one branching. 30 and 300 prove about as fast.
  const double useful_loss = gaps_worth_gaining * (cutoff() - node.bound.value) / scales_.gain;
  node.branching = choose_branching(node.pool.columns, generator, useful_loss);
  budget.charge(1e3 * static_cast<double>(node.pool.columns.size()));
}

void Tree::collect(Node& node) {
  fruitless_ = incumbent_.offer(std::exchange(node.found, {}), budget_) ? 0 : fruitless_ + 1;
}

std::vector<Node> Tree::branch(Node& node) {
  if (!node.branching && node.attempts >= max_attempts) return {};
  if (!node.branching) {  // The smoothing may have been lowered too fast.
    node.pool.smoothing = 0.03;
    return {node};
  }
  const auto& [box, count, at_most] = *node.branching;
  std::vector<Node> children{child(node, {box, count, true}), child(node, {box, count + 1, false})};
  if (node.branch.empty()) root_ = leaf_of(node);
  node.bound = {};
  node.pool = {};
  return children;
}

/// It is smoothed just enough for the prices to move by the gap.
Node Tree::child(const Node& parent, const BoxConstraint& constraint) const {
  Node node{parent.branch, parent.bound, parent.pool};
  node.branch.push_back(constraint);
  ColumnPool& pool = node.pool;
  pool.prices.multipliers.push_back(0);
  pool.slacks.push_back(0);
  pool.smoothing =
      std::max(pool.smoothing, std::min(0.3 * (incumbent_.cost() - parent.bound.value) / scales_.gain, 0.01));
  pool.step_size = std::min(300 * pool.smoothing, ColumnPool::longest_step);
  return node;
}

bool Tree::goes_on() {
  report_({0, bound(), incumbent_.cost(), leaf_count()});
  return leaf_count() < wanted_leaves_;
}

Certificate::Branch Tree::leaf_of(const Node& node) const {
  const Prices& prices = node.bound.prices;
  Certificate::Branch leaf{.prices = std::vector<double>(problem_.size()),
                           .tolls = prices.multipliers,
                           .ceilings = std::vector<double>(problem_.k())};
  for (std::size_t i = 0; i < prices.points.size(); ++i) leaf.prices[instance_.rows[i]] = prices.points[i];
  leaf.tolls.resize(node.branch.size());
  for (std::size_t g = 0; g < prices.max_gains.size(); ++g) {
    for (const Index center : instance_.groups[g].centers) leaf.ceilings[center] = prices.max_gains[g];
  }
  return leaf;
}

void Tree::certify(Certificate::Branch& root) {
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
    } else {
      record = leaf_of(node);
    }
  });
}

}  // namespace weber::column_generation
