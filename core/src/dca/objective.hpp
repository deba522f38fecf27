#pragma once

#include <memory>
#include <vector>

#include "kernels/data_term.hpp"
#include "weber/options.hpp"
#include "weber/problem.hpp"
#include "weber/solution.hpp"

namespace weber {

/// The paper's f_{tau,mu}: the smoothed cost plus tau/2 times the squared distance to each set.
/// Without sets it is f_mu, so the unconstrained problem needs no code of its own.
class Objective {
 public:
  explicit Objective(const Problem& problem);

  /// Steps 1 and 2 of the paper's algorithms: d = Z - X.
  void direction(const Rows& x, const Stage& stage, Rows& d);
  double merit(Merit kind, const Rows& x, const Stage& stage);

 private:
  double penalty(const Rows& x);
  double released_penalty(const Rows& x);

  const Problem& problem_;
  std::unique_ptr<DataTerm> data_;
  double total_weight_;  ///< The paper's m.
  std::vector<std::size_t> stray_for_;
  std::vector<double> projection_;
  std::vector<double> residual_;
};

}  // namespace weber
