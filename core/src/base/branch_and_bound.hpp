// Best-first branch and bound (Land and Doig, 1960). The nodes of a batch are solved side by side. Its size
// does not depend on the threads, and so neither does the result.
#pragma once

#include <deque>
#include <set>
#include <vector>

#include "base/budget.hpp"
#include "base/generator.hpp"
#include "base/parallel.hpp"

namespace weber {

/// A search stops branching once its nodes hold this much.
inline constexpr double max_tree_bytes = 1.5e9;

/// A Node has `lower_bound()`, and `bytes()` for the memory that it holds.
template <class Node>
class BranchAndBound {
 public:
  virtual ~BranchAndBound() = default;

 protected:
  BranchAndBound(std::uint64_t seed, Budget& budget) : budget_(budget), generator_(seed) {}

  /// A bound this high prunes a node.
  [[nodiscard]] virtual double cutoff() const = 0;
  /// Raises the node's bound, and chooses how to branch. Several threads call it at once.
  virtual void solve(Node& node, std::uint64_t seed, Budget& budget) const = 0;
  /// Takes over any better solution that the node has met.
  virtual void collect(Node& /*node*/) {}
  /// The two children, or one node to solve in its place. None ends the search: the bound can rise no more.
  virtual std::vector<Node> branch(Node& node) = 0;
  [[nodiscard]] virtual std::size_t batch_size() const = 0;
  /// After each batch.
  virtual bool goes_on() = 0;

  void search(Node root) {
    tree_.push_back({std::move(root)});
    solve_batch({0});
    if (goes_on()) resume();
  }

  /// Goes on from where `goes_on` stopped the search.
  void resume() {
    while (!budget_.is_over()) {
      const std::vector<std::size_t> batch = next_batch();
      if (batch.empty()) return;
      solve_batch(batch);
      if (!goes_on()) return;
    }
  }

  [[nodiscard]] double bytes() const { return bytes_; }
  [[nodiscard]] double lowest_bound() const { return leaves_.empty() ? 0 : leaves_.begin()->first; }
  [[nodiscard]] std::size_t leaf_count() const { return leaves_.size(); }
  [[nodiscard]] std::size_t open_count() const {
    return std::distance(leaves_.begin(), leaves_.lower_bound({cutoff(), 0}));
  }

  /// Calls visit(node, has_children) for each node, and then for the subtrees of its children in turn.
  template <class Visit>
  void in_preorder(const Visit& visit) {
    for (std::vector<std::size_t> stack{0}; !stack.empty();) {
      auto& [node, first_child] = tree_[stack.back()];
      stack.pop_back();
      if (first_child != 0) stack.insert(stack.end(), {first_child + 1, first_child});
      visit(node, first_child != 0);
    }
  }

  Budget& budget_;

 private:
  struct Entry {
    Node node;
    std::size_t first_child = 0;  ///< The second follows it. 0 for a leaf.
  };

  std::vector<std::size_t> next_batch() {
    std::vector<std::size_t> batch;
    for (const std::size_t wanted = batch_size();
         batch.size() < wanted && bytes_ < max_tree_bytes && !leaves_.empty() && lowest_bound() < cutoff();) {
      const std::size_t index = leaves_.begin()->second;
      Entry& parent = tree_[index];
      bytes_ -= parent.node.bytes();
      std::vector<Node> children = branch(parent.node);
      if (children.size() != 1) bytes_ += parent.node.bytes();
      if (children.empty()) break;
      leaves_.erase(leaves_.begin());
      if (children.size() == 1) {
        parent.node = std::move(children[0]);
        batch.push_back(index);
        continue;
      }
      parent.first_child = tree_.size();
      for (Node& child : children) {
        batch.push_back(tree_.size());
        tree_.push_back({std::move(child)});
      }
    }
    return batch;
  }

  void solve_batch(const std::vector<std::size_t>& batch) {
    std::vector<std::uint64_t> seeds(batch.size());
    for (std::uint64_t& seed : seeds) seed = generator_.seed();
    const double share = budget_.remaining() / static_cast<double>(batch.size());
    std::atomic<bool> ran_out = false;
    parallel_for(batch.size(), budget_.threads(), [&](std::size_t job, std::size_t /*thread*/) {
      Budget part = budget_.capped_part(share, batch.size() == 1 ? budget_.threads() : 1);
      solve(tree_[batch[job]].node, seeds[job], part);
      if (part.spent() >= share) ran_out = true;
    });
    // A node that ran out of its share leaves the lowest bound as it was, so more work would be lost.
    if (ran_out) budget_.charge(budget_.remaining() + 1);
    for (const std::size_t index : batch) {
      collect(tree_[index].node);
      leaves_.emplace(tree_[index].node.lower_bound(), index);
      bytes_ += tree_[index].node.bytes();
    }
  }

  Generator generator_;
  std::deque<Entry> tree_;
  std::set<std::pair<double, std::size_t>> leaves_;  ///< Each one's bound and index.
  double bytes_ = 0;
};

}  // namespace weber
