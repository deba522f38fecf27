#pragma once

#include "plan/fines.hpp"
#include "single/shor.hpp"

namespace weber::plan {

/// The single-center problem when the center must stay within reach of each of its points.
class Tether {
 public:
  Tether(const Task& task, const Fines& fines);

  /// `block` holds the members, with their weights.
  bool reaches_all(const PointBlock& block, Indices members, ConstSpan x);
  /// If no place reaches them all, x ends where it comes closest. Returns the number of evaluations.
  double solve(const PointBlock& block, Indices members, const Region& region, Span x, double tolerance);

 private:
  void descend(const PointBlock& block, Indices members, const Region& region, Span x, double tolerance);
  /// The cost times `share`, plus an exact penalty on distances beyond (1 - margin) of the reach.
  void minimize(const PointBlock& block, Indices members, const Region& region, Span x, double share,
                double margin);
  /// The largest distance less its reach.
  double excess_at(const PointBlock& block, Indices members, ConstSpan x);

  const Task& task_;
  const Fines& fines_;
  ShorMinimizer minimizer_;
  PointBlock pulling_;  ///< The members, weighted by how hard each of them pulls.
  std::vector<double> distances_;
  std::vector<double> normal_;
  double evaluations_ = 0;
};

}  // namespace weber::plan
