#pragma once

#include "base/branch_and_bound.hpp"
#include "column_generation/incumbent.hpp"
#include "column_generation/node_solver.hpp"
#include "weber/proof.hpp"

namespace weber::column_generation {

/// The bound that prunes a node. The gap is measured against the cost, and printed against the bound. Both
/// must be within the limit.
inline double cutoff_for(double cost, const ProofOptions& options) {
  return cost / (1 + 0.999 * options.gap);
}

/// A bound that a known solution clearly undercuts speaks of another problem: of sets that meet only within
/// rounding, or of a gauge that is not convex.
inline double credible(double bound, double cost) {
  return bound > cost * (1 + 1e-4) ? 0 : std::min(bound, cost);
}

using Report = std::function<void(const ProofProgress&)>;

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

/// Branch and price for one problem in all of its dimensions. The problem and the options must outlive it.
class Tree : BranchAndBound<Node> {
 public:
  /// `report` gets the state from the calling thread.
  Tree(const Problem& problem, const arma::mat& centers, const ProofOptions& options, Budget& budget,
       Report report);

  /// Branches until there are at least this many leaves. Returns whether more could raise the bound.
  bool grow(std::size_t leaves);
  /// Fills in all but the seconds and the end. Its certificate stays empty if the bound is below `least`.
  [[nodiscard]] Proof proof(double least = 0);

  /// The prices that hold for all solutions, once it has branched.
  [[nodiscard]] const Certificate::Branch& root() const { return root_; }
  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] Incumbent& incumbent() { return incumbent_; }
  [[nodiscard]] double cutoff() const override { return cutoff_for(incumbent_.cost(), options_); }
  using BranchAndBound::bytes;
  using BranchAndBound::leaf_count;

 private:
  [[nodiscard]] double bound() const { return credible(lowest_bound(), incumbent_.cost()); }
  [[nodiscard]] std::size_t batch_size() const override;
  void solve(Node& node, std::uint64_t seed, Budget& budget) const override;
  void collect(Node& node) override;
  std::vector<Node> branch(Node& node) override;
  bool goes_on() override;

  [[nodiscard]] Node child(const Node& parent, const BoxConstraint& constraint) const;
  [[nodiscard]] Certificate::Branch leaf_of(const Node& node) const;
  void certify(Certificate::Branch& root);

  const Problem& problem_;
  const ProofOptions& options_;
  Report report_;
  Instance instance_;
  Incumbent incumbent_;
  Scales scales_;
  Certificate::Branch root_;
  std::size_t wanted_leaves_ = 0;
  std::size_t fruitless_ = 0;  ///< Nodes since the last better solution.
};

}  // namespace weber::column_generation
