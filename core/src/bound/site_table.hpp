#pragma once

#include "bound/ground.hpp"
#include "bound/market.hpp"
#include "bound/meter.hpp"
#include "kernels/hinges.hpp"

namespace weber::bound {

/// The points' margins at each site of a market, in units of heat * gain.
class SiteTable {
 public:
  /// It lists the points that would gain if their prices rose by `leeway` times their scales.
  SiteTable(const Ground& ground, const Scales& scales, const Market& market, double leeway, Meter& meter);

  [[nodiscard]] double gain(std::size_t site) const { return rows_[site].gain; }
  [[nodiscard]] Margins margins(std::size_t site) const {
    const Row& row = rows_[site];
    const Batch& batch = batches_[site / batch_size];
    return {std::span{batch.tiles}.subspan(row.first, row.count), batch.values.data() + row.first};
  }
  /// The fixed centers act as one site, whose share is always 1.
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

  void list_fixed(const Ground& ground, const std::vector<double>& prices, double unit);

  std::vector<Row> rows_;
  std::vector<Batch> batches_;
  Batch fixed_;
};

}  // namespace weber::bound
