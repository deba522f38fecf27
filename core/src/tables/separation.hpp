// How far the columns of a table are from each other. The table does not say, so this is an estimate.
#pragma once

#include "base/vectors.hpp"
#include "weber/distance_table.hpp"

namespace weber::location {

/// Each column stands at its home, the row that is nearest to it. Where the table lacks the pair of one
/// column and the other's home, landmarks give the estimate (Goldberg and Harrelson, 2005).
class ColumnSeparation {
 public:
  /// `by_rows` is the transpose of a sparse table, and null for a dense one.
  ColumnSeparation(DistanceTable table, const DistanceTable* by_rows);

  [[nodiscard]] double operator()(Index a, Index b) const;

 private:
  static constexpr std::size_t landmarks = 6;

  void find_homes();
  void measure_landmarks(const DistanceTable* by_rows);

  DistanceTable table_;
  std::vector<Index> homes_;
  arma::mat to_landmarks_;  ///< A column for each of the table's. Empty if no pair is absent.
};

}  // namespace weber::location
