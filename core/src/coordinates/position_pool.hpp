#pragma once

#include "coordinates/dual_repair.hpp"
#include "lagrangian/volume.hpp"
#include "weber/certificate.hpp"

namespace weber::location {

/// One node of the tree for free centers, with the positions that act as its sites.
class PositionPool {
 public:
  using BoxConstraint = column_generation::BoxConstraint;

  /// The setting must outlive all copies. `centers` are the free ones of a good solution.
  PositionPool(const FreeCenterSetting& setting, std::vector<Center> centers);

  /// Goes on until the bound is `cutoff`, or has not risen much for `patience` rounds.
  void raise_bound(double cost, double cutoff, int patience, Budget& budget);
  void add(const BoxConstraint& constraint);

  [[nodiscard]] double lower_bound() const { return bound_; }
  [[nodiscard]] double bytes() const {
    return static_cast<double>(32 * scales_.size() + sizeof(Center) * pool_.size());
  }

  Certificate::Case record;
  std::optional<BoxConstraint> branching;  ///< The "at most" child that its last fractions ask for.

 private:
  [[nodiscard]] bool is_root() const { return constraints_.empty(); }
  [[nodiscard]] Instance with_pool() const;
  [[nodiscard]] std::vector<Index> facilities_in(const Cell& box) const;
  [[nodiscard]] std::optional<BoxConstraint> choose_box(const Instance& instance,
                                                        const std::vector<double>& fractions) const;
  /// Takes the bound of the repaired prices, and renews the pool. Returns false if the budget ran out.
  bool repair(const Relaxation& relaxation, double tolerance, Budget& budget);
  [[nodiscard]] std::optional<double> bound_of(const std::vector<double>& prices, double max_gain,
                                               Budget& budget) const;

  const FreeCenterSetting* setting_;
  std::size_t fixed_;
  std::vector<Center> pool_;  ///< The fixed centers and those of the solution come first, and stay.
  std::size_t permanent_;
  std::vector<BoxConstraint> constraints_;
  DualWarmStart start_;
  std::vector<double> scales_;
  double bound_ = 0;
};

}  // namespace weber::location
