#pragma once

#include <deque>

#include "column_generation/box_multipliers.hpp"
#include "column_generation/cutting_planes.hpp"
#include "column_generation/pricing.hpp"

namespace weber::column_generation {

/// A cell that is still to be searched, with the points that may gain in it.
struct Subproblem {
  Cell cell;
  PricedPoints points;
};

/// One thread's depth-first search for the highest gain of one group: the big square small square method
/// (Hansen, Peeters, Richard and Thisse, 1985), with bounds from tangents.
class CellSearch {
 public:
  CellSearch(const Instance& instance, const Branch& branch, const Prices& prices, std::size_t group,
             const PricingOptions& search, Budget& budget);

  /// With `deferred`, cells that have at most `few` points, or are one neighbourhood, are left to others.
  void run(const Subproblem& subproblem, std::vector<Subproblem>* deferred = nullptr, std::size_t few = 0);

  [[nodiscard]] double max_gain() const { return max_gain_; }
  [[nodiscard]] std::vector<Column>& columns() { return columns_; }

 private:
  /// A cell with its bound.
  struct BoundedCell {
    Cell cell;
    double upper_bound = 0;  ///< No gain in it is higher, after multipliers.
    double rounding = 0;     ///< The part of the bound that allows for rounding, which no split lowers.
    bool is_small = false;   ///< About half of a cluster across, or less: one neighbourhood.
    const PricedPoints* points = nullptr;
    PricedPoints kept;
  };

  void bound_cell(BoundedCell& node, const PricedPoints& points);
  /// Lowers the bound by further tangents, and by the constraints.
  void refine(BoundedCell& node, const Frame& frame, Place z, double multiplier);
  void descend(const BoundedCell& node, std::size_t depth);
  void split(const BoundedCell& node, std::size_t depth);

  /// Takes the tangents at z, and remembers z if it is allowed and the best so far.
  void tangents_at(const PricedPoints& points, const Frame& frame, const Place& z, bool allowed);

  /// Cells that are no higher than this are pruned.
  [[nodiscard]] double low_enough() const;
  [[nodiscard]] bool is_done(const BoundedCell& node) const {
    return node.upper_bound - node.rounding <= low_enough();
  }

  const Instance& instance_;
  const FeasibleSet& constraints_;
  const PricingOptions& search_;
  Budget& budget_;
  std::size_t group_;
  double target_;
  BoxMultipliers multipliers_;

  std::vector<Subproblem>* deferred_ = nullptr;
  std::size_t few_ = 0;
  std::deque<BoundedCell> path_;  ///< Two for each depth.
  Tangents tangents_;
  CuttingPlanes planes_;
  double work_ = 0;
  bool stopped_ = false;

  bool in_neighbourhood_ = false;
  Place best_place_;
  double best_gain_;
  double max_gain_ = 0;
  std::vector<Column> columns_;
};

}  // namespace weber::column_generation
