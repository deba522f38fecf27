#include "bound/site_table.hpp"

#include "base/parallel.hpp"

namespace weber::bound {
namespace {

float to_margin(double margin) {
  return static_cast<float>(std::clamp(margin, -1e18, 1e18));
}

}  // namespace

void SiteTable::list_fixed(const Ground& ground, const std::vector<double>& prices, double unit) {
  for (std::size_t i = 0; i < ground.points.padded_size(); ++i) {
    if (i % PointBlock::tile == 0) {
      fixed_.tiles.push_back(i / PointBlock::tile);
      fixed_.values.emplace_back();
    }
    fixed_.values.back().of[i % PointBlock::tile] =
        to_margin(i < ground.size() ? (prices[i] - ground.fixed_floors[i]) / unit : -HUGE_VAL);
  }
}

SiteTable::SiteTable(const Ground& ground, const Scales& scales, const Market& market, double leeway,
                     Meter& meter)
    : rows_(market.sites.size()), batches_((market.sites.size() + batch_size - 1) / batch_size) {
  constexpr std::size_t tile = PointBlock::tile;
  const std::vector<Site>& sites = market.sites;
  const std::vector<double>& prices = market.prices.points;
  const double unit = market.heat * scales.gain;
  if (std::isfinite(ground.fixed_floors[0])) list_fixed(ground, prices, unit);

  std::vector<double> of_tiles(ground.points.padded_size() / tile);
  std::vector<double> offers(ground.points.padded_size(), -HUGE_VAL);
  std::vector<double> rises(offers.size());
  for (std::size_t i = 0; i < ground.size(); ++i) {
    offers[i] = prices[i];
    rises[i] = leeway * scales.points[i];
    const double reach = (prices[i] + rises[i]) / ground.points.weight(i) / ground.flatness;
    of_tiles[i / tile] = std::max(of_tiles[i / tile], reach);
  }
  const std::vector<double> reaches = ground.tree.reaches(of_tiles);
  const double per_unit = 1 / unit;
  const double work_per_tile = 25 + 4 * ground.metric->effort() * static_cast<double>(ground.dimension());

  parallel_for(batches_.size(), meter.threads(), [&](std::size_t index, std::size_t /*thread*/) {
    Batch& batch = batches_[index];
    std::vector<Index> near;
    std::vector<double> distances;
    PointBlock block(ground.dimension());
    double work = 0;
    for (std::size_t site = index * batch_size; site < std::min((index + 1) * batch_size, sites.size());
         ++site) {
      near.clear();
      ground.tree.find(sites[site].place, reaches, near);
      block.gather(ground.points, near);
      distances.resize(block.size());
      ground.metric->distances(block, view(sites[site].place), distances.data());
      Row& row = rows_[site] = {0, batch.tiles.size(), 0};
      for (std::size_t t = 0; t < near.size(); ++t) {
        const double* weights = block.at(t * tile) + ground.dimension() * tile;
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
    meter.charge(work);
  });
}

}  // namespace weber::bound
