#pragma once

#include <vector>

#include "base/generator.hpp"
#include "search/partition.hpp"

namespace weber {

/// The random changes that lead from one local optimum to another, mostly the relocation moves of Brimberg,
/// Hansen, Mladenović and Taillard (2000). Each leaves the partition to be settled.
class Moves {
 public:
  Moves(Partition& partition, Generator& generator);

  /// Makes one change, if any center can move.
  void make_any(double tolerance);
  /// Moves the center that is least missed into the costliest cluster. Returns false, with nothing changed,
  /// when that cannot pay.
  bool relocate_surest();
  /// Moves each free center that has no points to a costly point. Returns whether there was one.
  bool relocate_empty();

 private:
  /// Moves a center that is little missed into a cluster that costs much.
  void relocate_far();
  /// Moves a center onto a point of its own cluster or of a neighbour.
  void relocate_near();
  /// Hands the points on one stretch of a border to the neighbour: Hartigan's move, which the alternation of
  /// nearest centers cannot make.
  void shift_border(double tolerance);
  /// Lets two centers with different regions trade places.
  void exchange();

  /// What the cluster's points would pay extra at their second nearest centers. Leaves each point's margin in
  /// margins_, and its second center in seconds_.
  double loss_without(Index center);
  Index costly_cluster(std::size_t draws);
  /// Puts `center` on or towards a point of `cluster`, drawn in proportion to its cost.
  void place_in(Index center, Index cluster);

  Partition& partition_;
  Generator& generator_;
  const Space& space_;
  std::vector<Index> all_;
  std::vector<Index> movable_;
  std::vector<Index> constrained_;
  std::vector<Index> others_;
  std::vector<Index> seconds_;
  std::vector<double> distances_;
  std::vector<double> margins_;
  std::vector<double> position_;
};

}  // namespace weber
