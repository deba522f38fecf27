#pragma once

#include <map>
#include <memory>

#include "column_generation/components.hpp"
#include "column_generation/tree.hpp"

namespace weber::column_generation {

/// What is known of one component's cost, for each number of centers. A tree that was grown for one number
/// bounds all the others too.
class ComponentBounds {
 public:
  /// `root` is a leaf that holds for all solutions of the whole problem, and `best` is how these centers
  /// serve it.
  ComponentBounds(const Problem& problem, Component component, const Certificate::Branch& root,
                  const arma::mat& centers, const Clustering& best);

  /// For 0, 1, ... centers.
  [[nodiscard]] const std::vector<double>& bounds() const { return bounds_; }
  /// Of the solution that it was given, at the root's prices.
  [[nodiscard]] double first_gap() const { return first_gap_; }
  /// The best that are known.
  [[nodiscard]] arma::mat centers(std::size_t count) const;
  [[nodiscard]] std::size_t branches() const;
  [[nodiscard]] double bytes() const;
  [[nodiscard]] Certificate::Component certificate() const;

  /// One step towards a higher bound for this many centers. Returns false if nothing is left to try. The
  /// options must keep the certificate, and outlive this.
  bool refine(std::size_t wanted, const ProofOptions& options, Budget& budget);

 private:
  /// A tree's prices within their limits, and what they prove for 0, 1, ... centers.
  struct Evidence {
    Certificate::Branch solutions;
    std::vector<double> bounds;
    std::size_t leaves = 0;
  };

  /// The work on one number of centers.
  struct Subproblem {
    std::unique_ptr<Problem> problem;
    std::unique_ptr<Tree> tree;  ///< Until it can grow no more.
    arma::mat centers;
    Evidence evidence;
  };

  void begin(std::size_t count, const ProofOptions& options, Budget& budget);
  void grow(Subproblem& subproblem);
  [[nodiscard]] Evidence evidence_of(Certificate::Branch solutions) const;
  void add_leaves(Certificate::Branch& branch, std::vector<double> counts, Evidence& evidence) const;
  void update_bounds();

  const Problem& problem_;
  arma::uvec rows_;
  std::vector<double> price_limits_;
  std::vector<double> bounds_;
  arma::mat first_centers_;
  double first_gap_;
  Evidence root_;
  std::map<std::size_t, Subproblem> subproblems_;
};

}  // namespace weber::column_generation
