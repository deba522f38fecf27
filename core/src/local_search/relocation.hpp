#pragma once

#include "local_search/penalties.hpp"

namespace weber::location {

/// The location step of Cooper (1964) and, among sites, of Maranzana (1964): a better place for one center
/// whose points are given. Each thread needs its own.
class Relocation {
 public:
  Relocation(const Instance& instance, const Penalties& penalties);

  /// Returns whether the center has moved. A free one does not for less than `tolerance` times its cost.
  bool improve(Center& center, Indices members, const std::vector<bool>& is_open, double tolerance);
  /// Null with sites.
  [[nodiscard]] const CenterMover* mover() const { return mover_.get(); }

  /// The nearest few, the nearest first.
  const std::vector<Index>& facilities_around(Index facility);
  const std::vector<Index>& facilities_around_point(Index i);

  /// Since the last call.
  double take_work() { return std::exchange(work_, 0); }

 private:
  bool improve_site(Center& center, Indices members, const std::vector<bool>& is_open);
  bool improve_position(Center& center, Indices members, double tolerance);
  /// The members must be selected in `cluster_`.
  double cost_at(const Center& center, Indices members);
  /// By `distances_`.
  void list_nearest(std::vector<Index>& out);

  const Instance& instance_;
  const Penalties& penalties_;
  std::unique_ptr<Cluster> cluster_;
  std::unique_ptr<CenterMover> mover_;
  AlignedVector distances_;
  std::vector<std::vector<Index>> around_facilities_;
  std::vector<std::vector<Index>> around_points_;
  std::vector<Index> last_tried_;  ///< For each facility, the call that looked at it last.
  Index calls_ = 0;
  double work_ = 0;
};

}  // namespace weber::location
