#pragma once

#include <vector>

#include "base/cell.hpp"

namespace weber::column_generation {

/// The linear program of Kelley's cutting-plane method (1960): the highest point of a cell that lies under
/// some overestimators and within some cuts.
///
/// The simplex method runs on its dual, which mixes the planes into one that is as low as can be. Any mixture
/// gives a bound, so an inexact solution is only weaker, and never wrong.
class CuttingPlanes {
 public:
  /// Starts afresh.
  void reset(const Plane& overestimator);
  void add_overestimator(const Plane& overestimator) { columns_.push_back({overestimator, true}); }
  /// The cut is not negative at any place that counts.
  void add_cut(const Plane& cut);

  /// An upper bound on the bound, which is far below 0 if the cuts leave nothing.
  double solve();
  /// The last solution found that they do. No further one may then be asked for.
  [[nodiscard]] bool is_empty() const { return ray_.second > 0; }
  /// Where the last solution stands, in the cell's own coordinates.
  [[nodiscard]] const Place& maximizer() const { return maximizer_; }

 private:
  struct Column {
    Plane plane;
    bool is_overestimator;
  };

  [[nodiscard]] std::size_t n() const { return maximizer_.size(); }
  /// Finds the maximizer of the basis, and the column that it breaks most. Null if it breaks none.
  const Column* most_violated();
  /// Returns false if nothing limits how much of the column can enter.
  bool pivot(const Column& column);
  [[nodiscard]] double mixture() const;

  double unit_ = 1;              ///< The size of the first overestimator's slope.
  std::vector<Column> columns_;  ///< The cell's 2n faces come first.
  std::vector<std::size_t> basis_;
  Rows inverse_;                        ///< Of the basis. Its last column holds the shares of the mixture.
  std::pair<std::size_t, double> ray_;  ///< A column beside the basis, and its share.
  Place maximizer_;
};

}  // namespace weber::column_generation
