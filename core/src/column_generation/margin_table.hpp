#pragma once

#include "base/budget.hpp"
#include "column_generation/column_pool.hpp"
#include "column_generation/instance.hpp"
#include "kernels/hinges.hpp"

namespace weber::column_generation {

/// The points' margins at each column of a pool, in units of smoothing * gain.
class MarginTable {
 public:
  /// It lists the points that would gain if their prices rose by `leeway` times their scales.
  MarginTable(const Instance& instance, const Scales& scales, const ColumnPool& pool, double leeway,
              Budget& budget);

  [[nodiscard]] double gain(std::size_t column) const { return rows_[column].gain; }
  [[nodiscard]] Margins margins(std::size_t column) const {
    const Row& row = rows_[column];
    const Batch& batch = batches_[column / batch_size];
    return {std::span{batch.tiles}.subspan(row.first, row.count), batch.values.data() + row.first};
  }
  /// The fixed centers act as one column, whose share is always 1.
  [[nodiscard]] Margins fixed_margins() const { return {fixed_.tiles, fixed_.values.data()}; }

 private:
  static constexpr std::size_t batch_size = 64;

  struct Row {
    double gain;
    std::size_t first;
    std::size_t count;
  };
  struct Batch {
    std::vector<Index> tiles;
    std::vector<FloatTile> values;
  };

  void list_fixed(const Instance& instance, const std::vector<double>& prices, double unit);

  std::vector<Row> rows_;
  std::vector<Batch> batches_;
  Batch fixed_;
};

}  // namespace weber::column_generation
