#include "column_generation/margin_table.hpp"

#include "base/parallel.hpp"

namespace weber::column_generation {
namespace {

float to_margin(double margin) {
  return static_cast<float>(std::clamp(margin, -1e18, 1e18));
}

}  // namespace

void MarginTable::list_fixed(const Instance& instance, const std::vector<double>& prices, double unit) {
  for (std::size_t i = 0; i < instance.points.padded_size(); ++i) {
    if (i % PointBlock::tile == 0) {
      fixed_.tiles.push_back(i / PointBlock::tile);
      fixed_.values.emplace_back();
    }
    fixed_.values.back().of[i % PointBlock::tile] =
        to_margin(i < instance.size() ? (prices[i] - instance.fixed_costs[i]) / unit : -HUGE_VAL);
  }
}

MarginTable::MarginTable(const Instance& instance, const Scales& scales, const ColumnPool& pool,
                         double leeway, Budget& budget)
    : rows_(pool.columns.size()), batches_((pool.columns.size() + batch_size - 1) / batch_size) {
  constexpr std::size_t tile = PointBlock::tile;
  const std::vector<Column>& columns = pool.columns;
  const std::vector<double>& prices = pool.prices.points;
  const double unit = pool.smoothing * scales.gain;
  if (std::isfinite(instance.fixed_costs[0])) list_fixed(instance, prices, unit);

  std::vector<double> of_tiles(instance.points.padded_size() / tile);
  std::vector<double> offers(instance.points.padded_size(), -HUGE_VAL);
  std::vector<double> rises(offers.size());
  for (std::size_t i = 0; i < instance.size(); ++i) {
    offers[i] = prices[i];
    rises[i] = leeway * scales.points[i];
    const double reach = (prices[i] + rises[i]) / instance.points.weight(i) / instance.flatness;
    of_tiles[i / tile] = std::max(of_tiles[i / tile], reach);
  }
  const std::vector<double> reaches = instance.tree.reaches(of_tiles);
  const double per_unit = 1 / unit;
  const double work_per_tile = 25 + 4 * instance.metric->effort() * static_cast<double>(instance.dimension());

  parallel_for(batches_.size(), budget.threads(), [&](std::size_t index, std::size_t /*thread*/) {
    Batch& batch = batches_[index];
    std::vector<Index> near;
    std::vector<double> distances;
    PointBlock block(instance.dimension());
    double work = 0;
    for (std::size_t column = index * batch_size; column < std::min((index + 1) * batch_size, columns.size());
         ++column) {
      near.clear();
      instance.tree.find(columns[column].place, reaches, near);
      block.gather(instance.points, near);
      distances.resize(block.size());
      instance.metric->distances(block, view(columns[column].place), distances.data());
      Row& row = rows_[column] = {0, batch.tiles.size(), 0};
      for (std::size_t t = 0; t < near.size(); ++t) {
        const double* weights = block.at(t * tile) + instance.dimension() * tile;
        FloatTile values{};
        double gain = 0;
        double nearest = -HUGE_VAL;
#pragma omp simd reduction(+ : gain) reduction(max : nearest)
        for (std::size_t lane = 0; lane < tile; ++lane) {
          const double margin = offers[near[t] * tile + lane] - weights[lane] * distances[t * tile + lane];
          gain += margin > 0 ? margin : 0;
          nearest = std::max(nearest, margin + rises[near[t] * tile + lane]);
          values.of[lane] = to_margin(margin * per_unit);
        }
        if (nearest < 0) continue;
        row.gain += gain;
        ++row.count;
        batch.tiles.push_back(near[t]);
        batch.values.push_back(values);
      }
      work += 300 + work_per_tile * static_cast<double>(near.size());
    }
    budget.charge(work);
  });
}

}  // namespace weber::column_generation
