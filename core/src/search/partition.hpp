#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "search/instance.hpp"
#include "single/center_solver.hpp"

namespace weber {

/// Centers with their clusters. After a change it repairs only the clusters that the change reaches, and it
/// can take the change back, so trying a move costs the same in a problem of any size.
class Partition {
 public:
  /// Says, from the cost and what the last round saved, whether to stop repairing.
  using GiveUp = std::function<bool(double cost, double saved)>;

  /// `threads` share the work of each round, which pays only for large clusters.
  explicit Partition(const SearchInstance& instance, std::size_t threads = 1);

  /// Gives each point to its nearest center. The centers must lie in their regions.
  void reset(const Rows& centers);
  /// Puts a center at a position, or near it if its region demands.
  void place(Index center, ConstSpan position);
  /// Hands a point to a center that is not its nearest. That point's index goes to the cluster's last point.
  void force(Index from, Transfer transfer);
  /// Lets the centers of changed clusters follow their points, while no point changes its center.
  void follow(double tolerance);
  /// Cooper's alternation: points go to their nearest center, and centers improve, until no center can save
  /// `tolerance` times its cluster's cost. Returns false if it gave up.
  bool settle(double tolerance, const GiveUp& give_up);
  /// Has the next `settle` look at every center again, as it must for a finer tolerance.
  void unsettle();

  /// Changes after `begin` last only if they are committed.
  void begin();
  void commit();
  void rollback();
  /// Settles the changes, and commits them if they cost less than `limit`. Otherwise it rolls them back.
  bool keep_below(double limit, const std::function<bool()>& must_stop);

  [[nodiscard]] const SearchInstance& instance() const { return instance_; }
  [[nodiscard]] std::size_t k() const { return clusters_.size(); }
  [[nodiscard]] const Rows& centers() const { return centers_; }
  [[nodiscard]] const PointBlock& points(Index center) const { return clusters_[center].points; }
  /// The costs are exact once settled.
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] double cost(Index center) const { return clusters_[center].cost; }
  [[nodiscard]] double reach(Index center) const { return reaches_.weight(center); }
  /// The centers that are in contact with this one. Valid until the next call.
  Indices neighbours(Index center);

  [[nodiscard]] double work() const { return work_; }
  void add_work(double work) { work_ += work; }

 private:
  struct Cluster {
    PointBlock points;
    double cost = 0;
  };

  /// A set of centers that is cleared in the time that it took to fill.
  struct CenterSet {
    std::vector<Index> list;
    std::vector<char> has;

    bool insert(Index center) {
      if (has[center] != 0) return false;
      has[center] = 1;
      list.push_back(center);
      return true;
    }
    void clear() {
      for (const Index center : list) has[center] = 0;
      list.clear();
    }
  };

  void reassign();
  void collect_rivals();
  void improve(double tolerance);
  void note_move(Index center, ConstSpan from);
  void save(Index center);
  void total_costs();

  SearchInstance instance_;
  const Metric& metric_;
  std::size_t threads_;
  std::vector<CenterSolver> solvers_;

  std::vector<Cluster> clusters_;
  Rows centers_;
  PointBlock reaches_;  ///< The centers again, laid out for Metric::find_contacts.
  double cost_ = 0;
  double work_ = 0;
  CenterSet moved_;  ///< Since points were last reassigned.
  CenterSet stale_;  ///< May not be optimal for its points.

  bool recording_ = false;
  CenterSet saved_;
  std::vector<Cluster> saved_clusters_;
  PointBlock saved_reaches_;
  double saved_cost_ = 0;

  CenterSet contested_;
  std::vector<std::vector<Index>> rivals_;
  std::vector<std::vector<Transfer>> transfers_;
  std::vector<double> new_reaches_;
  std::vector<CenterSolver::Outcome> outcomes_;
  std::vector<Contact> contacts_;
  std::vector<Index> indices_;
  std::vector<double> point_;
};

}  // namespace weber
