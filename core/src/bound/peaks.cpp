#include "bound/peaks.hpp"

#include <limits>

#include "base/parallel.hpp"
#include "bound/climber.hpp"

namespace weber::bound {
namespace {

constexpr std::size_t plots_to_share = 32;
/// A price on a point of next to no weight can reach so far that squares overflow.
constexpr double widest_domain = 1e140;

/// Outside this cell, a center of the group gains nothing and meets no toll, or has no need to be.
Cell domain_of(const Ground& ground, const Branch& branch, const Prices& prices, const Group& group) {
  if (ground.sphere) return {Place(3, -2), Place(3, 2)};
  Cell cell = ground.tree.bounds();
  const bool roams = !ground.stays_among_points || !group.limits.empty();
  for (std::size_t j = 0; j < ground.dimension(); ++j) {
    for (std::size_t i = 0; roams && i < ground.size(); ++i) {
      const double reach = 1.01 * prices.points[i] / ground.points.weight(i) / ground.flatness;
      cell.low[j] = std::min(cell.low[j], ground.points.coordinate(i, j) - reach);
      cell.high[j] = std::max(cell.high[j], ground.points.coordinate(i, j) + reach);
    }
    for (std::size_t q = 0; roams && q < branch.size(); ++q) {
      cell.low[j] = std::min(cell.low[j], branch[q].cell.low[j]);
      cell.high[j] = std::max(cell.high[j], branch[q].cell.high[j]);
    }
    if (roams) cell.low[j] = std::nextafter(cell.low[j], -HUGE_VAL);
    cell.high[j] = std::nextafter(cell.high[j], HUGE_VAL);
  }
  return cell;
}

PricedPoints with_prices(const Ground& ground, const Prices& prices) {
  const std::size_t n = ground.dimension();
  PricedPoints points;
  points.resize(n + 2, ground.size());
  for (std::size_t i = 0; i < ground.size(); ++i) {
    for (std::size_t j = 0; j < n; ++j) points[j][i] = ground.points.coordinate(i, j);
    points[n][i] = ground.points.weight(i);
    points[n + 1][i] = prices.points[i];
  }
  points.finish(n + 2, ground.size());
  return points;
}

}  // namespace

double value_of(const Ground& ground, const Branch& branch, const Prices& prices) {
  double value = 0;
  double size = 0;
  const auto add = [&](double term) {
    value += term;
    size += std::abs(term);
  };
  for (std::size_t i = 0; i < ground.size(); ++i) add(std::min(prices.points[i], ground.fixed_floors[i]));
  for (std::size_t q = 0; q < prices.tolls.size(); ++q)
    add(-branch[q].sign() * prices.tolls[q] * static_cast<double>(branch[q].count));
  for (std::size_t g = 0; g < ground.groups.size(); ++g)
    add(-prices.ceilings[g] * static_cast<double>(ground.groups[g].centers.size()));
  const auto terms = static_cast<double>(ground.size() + branch.size() + ground.groups.size());
  return value - (rounding_allowance + 4 * terms * std::numeric_limits<double>::epsilon()) * size;
}

std::optional<Peaks> find_peaks(const Ground& ground, const Branch& branch, const Prices& prices,
                                const PeakSearch& search, Meter& meter) {
  Peaks peaks{{0, prices}, {}};
  Plot whole{{}, with_prices(ground, prices)};
  for (std::size_t g = 0; g < ground.groups.size(); ++g) {
    whole.cell = domain_of(ground, branch, prices, ground.groups[g]);
    if (!(distance(view(whole.cell.low), view(whole.cell.high)) < widest_domain)) return std::nullopt;
    std::vector<Plot> plots;
    Climber first(ground, branch, prices, g, search, meter);
    first.climb(whole, &plots, ground.size() / plots_to_share);

    std::vector<double> ceilings(plots.size());
    std::vector<std::vector<Site>> sites(plots.size());
    parallel_for(plots.size(), meter.threads(), [&](std::size_t index, std::size_t /*thread*/) {
      if (meter.is_over()) return;
      Climber climber(ground, branch, prices, g, search, meter);
      climber.climb(plots[index]);
      ceilings[index] = climber.ceiling();
      sites[index] = std::move(climber.sites());
    });
    if (meter.is_over()) return std::nullopt;
    ceilings.push_back(first.ceiling());
    if (std::isinf(std::ranges::max(ceilings))) return std::nullopt;
    // A little room above the last cell lets a checker with other cells come to an end.
    peaks.bound.prices.ceilings[g] = std::ranges::max(ceilings) + search.tolerance / 8;
    for (const std::vector<Site>& found : sites)
      peaks.sites.insert(peaks.sites.end(), found.begin(), found.end());
  }
  peaks.bound.value = value_of(ground, branch, peaks.bound.prices);
  return peaks;
}

}  // namespace weber::bound
