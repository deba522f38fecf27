#include "column_generation/component_bounds.hpp"

#include <numeric>

namespace weber::column_generation {

ComponentBounds::ComponentBounds(const Problem& problem, Component component, const Certificate::Branch& root,
                                 const arma::mat& centers, const Clustering& best)
    : problem_(problem),
      rows_(arma::conv_to<arma::uvec>::from(component.rows)),
      price_limits_(std::move(component.price_limits)),
      bounds_(std::min<std::size_t>(rows_.size(), problem.k()) + 1),
      first_centers_(centers.rows(arma::unique(best.labels(rows_)))) {
  Certificate::Branch own{.ceilings = {root.ceilings[0]}};
  for (const auto row : rows_) own.prices.push_back(root.prices[row]);
  root_ = evidence_of(std::move(own));
  update_bounds();
  first_gap_ = arma::dot(problem.weights()(rows_), best.distances(rows_)) - bounds_[first_centers_.n_rows];
}

arma::mat ComponentBounds::centers(std::size_t count) const {
  if (count == rows_.size()) return problem_.points().rows(rows_);
  if (subproblems_.contains(count)) return subproblems_.at(count).centers;
  return arma::join_cols(first_centers_, problem_.points().rows(rows_)).eval().head_rows(count);
}

std::size_t ComponentBounds::branches() const {
  std::size_t sum = root_.leaves;
  for (const auto& [count, subproblem] : subproblems_) sum += subproblem.evidence.leaves;
  return sum;
}

double ComponentBounds::bytes() const {
  double sum = 0;
  for (const auto& [count, subproblem] : subproblems_) sum += subproblem.tree ? subproblem.tree->bytes() : 0;
  return sum;
}

Certificate::Component ComponentBounds::certificate() const {
  Certificate::Component component{{rows_.begin(), rows_.end()}, {root_.solutions}};
  for (const auto& [count, subproblem] : subproblems_) {
    if (subproblem.evidence.leaves > 0) component.solutions.push_back(subproblem.evidence.solutions);
  }
  return component;
}

bool ComponentBounds::refine(std::size_t wanted, const ProofOptions& options, Budget& budget) {
  // Prices that suit a number near the first one also bound those beyond it, and keep within their limits.
  std::size_t count = first_centers_.n_rows;
  while (count != wanted && subproblems_.contains(count)) count = count < wanted ? count + 1 : count - 1;
  if (!subproblems_.contains(count)) {
    begin(count, options, budget);
  } else if (subproblems_[count].tree) {
    grow(subproblems_[count]);
  } else {
    return false;
  }
  update_bounds();
  return true;
}

void ComponentBounds::begin(std::size_t count, const ProofOptions& options, Budget& budget) {
  const arma::mat start = centers(count);
  Subproblem& own = subproblems_[count];
  own.centers = start;
  if (count == 0) {  // No center gains more than all prices together.
    const double sum = std::accumulate(price_limits_.begin(), price_limits_.end(), 0.0);
    own.evidence = evidence_of({.prices = price_limits_, .ceilings = {1.01 * sum}});
  }
  if (count == 0 || count == rows_.size()) return;

  const arma::mat points = problem_.points().rows(rows_);
  own.problem =
      std::make_unique<Problem>(problem_.is_geographic() ? Problem::geographic(points, count)
                                                         : Problem{points, count, problem_.gauge()});
  if (problem_.is_geographic()) own.problem->scale_distances(problem_.radius() / earth_radius_km);
  own.problem->set_weights(problem_.weights()(rows_));
  own.tree = std::make_unique<Tree>(*own.problem, start, options, budget, [](const ProofProgress&) {});
  grow(own);
}

void ComponentBounds::grow(Subproblem& subproblem) {
  const bool can_grow = subproblem.tree->grow(subproblem.tree->leaf_count() * 5 / 4 + 1);
  Proof proof = subproblem.tree->proof();
  subproblem.centers = proof.centers;
  if (proof.certificate && !proof.certificate->parts.empty())
    subproblem.evidence = evidence_of(std::move(proof.certificate->parts[0].solutions));
  if (!can_grow) subproblem.tree.reset();
}

ComponentBounds::Evidence ComponentBounds::evidence_of(Certificate::Branch solutions) const {
  Evidence evidence{std::move(solutions), std::vector<double>(bounds_.size(), HUGE_VAL)};
  add_leaves(evidence.solutions, {}, evidence);
  return evidence;
}

/// Cuts the prices to their limits, which keeps the ceilings true. `counts` are those of the splits above,
/// with the signs of their tolls.
void ComponentBounds::add_leaves(Certificate::Branch& branch, std::vector<double> counts,
                                 Evidence& evidence) const {
  if (!branch.halves.empty()) {
    counts.push_back(static_cast<double>(branch.count));
    add_leaves(branch.halves[0], counts, evidence);
    counts.back() = -(counts.back() + 1);
    add_leaves(branch.halves[1], counts, evidence);
    return;
  }
  ++evidence.leaves;
  branch.ceilings.resize(1);
  arma::vec terms(rows_.size() + counts.size());
  for (std::size_t i = 0; i < rows_.size(); ++i)
    terms[i] = branch.prices[i] = std::min(branch.prices[i], price_limits_[i]);
  for (std::size_t q = 0; q < counts.size(); ++q) terms[rows_.size() + q] = -branch.tolls[q] * counts[q];
  const double value = arma::accu(terms);
  const double size = arma::norm(terms, 1) + branch.ceilings[0];
  const double error =
      rounding_allowance + 4 * static_cast<double>(problem_.size() + terms.size()) * arma::datum::eps;
  for (std::size_t count = 0; count < bounds_.size(); ++count) {
    const double gains = static_cast<double>(count) * branch.ceilings[0];
    evidence.bounds[count] = std::min(evidence.bounds[count], value - gains - error * (size + gains));
  }
}

/// A tree that has grown may prove less than before for other numbers than its own.
void ComponentBounds::update_bounds() {
  const auto raise_to = [&](const Evidence& evidence) {
    for (std::size_t count = 0; count < evidence.bounds.size(); ++count)
      bounds_[count] = std::max(bounds_[count], evidence.bounds[count]);
  };
  std::ranges::fill(bounds_, 0);
  raise_to(root_);
  for (const auto& [count, subproblem] : subproblems_) raise_to(subproblem.evidence);
}

}  // namespace weber::column_generation
