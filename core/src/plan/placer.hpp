#pragma once

#include "plan/fines.hpp"
#include "plan/tether.hpp"
#include "single/center_solver.hpp"

namespace weber::plan {

/// Finds a better place for one center whose points are given. Each thread needs its own.
class Placer {
 public:
  Placer(const Task& task, const Fines& fines);

  /// Returns whether the center has moved. `tolerance` is that of CenterSolver, and `taken` tells the sites
  /// that are in use.
  bool improve(Center& center, Indices members, const std::vector<bool>& taken, double tolerance);

  /// The sites nearest to a site, the nearest first.
  const std::vector<Index>& sites_around(Index site);
  const std::vector<Index>& sites_around_point(Index i);

  /// Since the last call.
  double take_work() { return std::exchange(work_, 0); }

 private:
  bool improve_site(Center& center, Indices members, const std::vector<bool>& taken);
  bool improve_position(Center& center, Indices members, double tolerance);
  double cost_at(ConstSpan x, Indices members);
  void list_sites(const Place& x, std::vector<Index>& out);

  const Task& task_;
  const Fines& fines_;
  CenterSolver solver_;
  Tether tether_;
  PointBlock block_;
  Place trial_;
  std::vector<double> distances_;
  std::vector<std::vector<Index>> around_sites_;
  std::vector<std::vector<Index>> around_points_;
  std::vector<Index> last_tried_;  ///< For each site, the call that looked at it last.
  Index calls_ = 0;
  double work_ = 0;
};

}  // namespace weber::plan
