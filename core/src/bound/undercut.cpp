#include "bound/auction.hpp"

namespace weber::bound {

// One peak that is too high costs its excess k times, once for each center. Lowered prices pay it only once.
Prices undercut(const Ground& ground, const Scales& scales, const Branch& branch, const Market& market,
                Meter& meter) {
  Prices prices = market.prices;
  const double unit = market.heat * scales.gain;
  const SiteTable table(ground, scales, market, 0, meter);
  std::vector<std::pair<double, std::size_t>> excesses;
  for (std::size_t site = 0; site < market.sites.size(); ++site) {
    const double excess = excess_of(market.sites[site], table.gain(site), branch, prices) / unit;
    if (excess > 0) excesses.emplace_back(excess, site);
  }
  std::ranges::sort(excesses, std::greater{});

  std::vector<float> change(ground.points.padded_size());
  const std::vector<float> sharp(change.size());
  for (const auto& [start, site] : excesses) {
    const Margins margins = table.margins(site);
    const double excess = start + gain_change(margins, {change.data(), sharp.data(), sharp.data()});
    if (excess <= 0) continue;
    // The points that gain most lie near the site, and so lower its neighbours too.
    double gain = 0;
    margins.for_each([&](std::size_t i, float margin) { gain += std::max(margin + change[i], 0.0F); });
    const double share = excess < gain ? excess / gain : 1;
    margins.for_each(
        [&](std::size_t i, float margin) { change[i] -= share * std::max(margin + change[i], 0.0F); });
  }
  for (std::size_t i = 0; i < ground.size(); ++i)
    prices.points[i] = std::max(prices.points[i] + unit * change[i], 0.0);
  return prices;
}

}  // namespace weber::bound
