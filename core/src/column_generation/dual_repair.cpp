#include "column_generation/master.hpp"

namespace weber::column_generation {

// A column that gains too much lowers the bound by k times its excess, since the maximum gain counts for each
// center. Lowering its points' prices costs the excess only once.
Prices repair_duals(const Instance& instance, const Scales& scales, const Branch& branch,
                    const ColumnPool& pool, Budget& budget) {
  Prices prices = pool.prices;
  const double unit = pool.smoothing * scales.gain;
  const MarginTable table(instance, scales, pool, 0, budget);
  std::vector<std::pair<double, std::size_t>> excesses;
  for (std::size_t column = 0; column < pool.columns.size(); ++column) {
    const double excess = excess_of(pool.columns[column], table.gain(column), branch, prices) / unit;
    if (excess > 0) excesses.emplace_back(excess, column);
  }
  std::ranges::sort(excesses, std::greater{});

  std::vector<float> change(instance.points.padded_size());
  const std::vector<float> sharp(change.size());
  for (const auto& [start, column] : excesses) {
    const Margins margins = table.margins(column);
    const double excess = start + gain_change(margins, {change.data(), sharp.data(), sharp.data()});
    if (excess <= 0) continue;
    // The points that gain most lie near the column, and so lower its neighbours too.
    double gain = 0;
    margins.for_each([&](std::size_t i, float margin) { gain += std::max(margin + change[i], 0.0F); });
    const double share = excess < gain ? excess / gain : 1;
    margins.for_each(
        [&](std::size_t i, float margin) { change[i] -= share * std::max(margin + change[i], 0.0F); });
  }
  for (std::size_t i = 0; i < instance.size(); ++i)
    prices.points[i] = std::max(prices.points[i] + unit * change[i], 0.0);
  return prices;
}

}  // namespace weber::column_generation
