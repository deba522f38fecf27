#include "column_generation/pricing.hpp"

#include <limits>

#include "base/parallel.hpp"
#include "column_generation/cell_search.hpp"

namespace weber::column_generation {
namespace {

constexpr std::size_t subproblems_to_share = 32;
/// A price on a point of next to no weight can reach so far that squares overflow.
constexpr double widest_domain = 1e140;

PricedPoints with_prices(const Instance& instance, const Prices& prices) {
  const std::size_t n = instance.dimension();
  PricedPoints points;
  points.resize(n + 2, instance.size());
  for (std::size_t i = 0; i < instance.size(); ++i) {
    for (std::size_t j = 0; j < n; ++j) points[j][i] = instance.points.coordinate(i, j);
    points[n][i] = instance.points.weight(i);
    points[n + 1][i] = prices.points[i];
  }
  points.finish(n + 2, instance.size());
  return points;
}

}  // namespace

Cell domain_of(const Instance& instance, const Branch& branch, ConstSpan prices, bool has_sets) {
  if (instance.sphere) return {Place(3, -2), Place(3, 2)};
  Cell cell = instance.tree.bounds();
  const bool roams = !instance.stays_among_points || has_sets;
  for (std::size_t j = 0; j < instance.dimension(); ++j) {
    for (std::size_t i = 0; roams && i < instance.size(); ++i) {
      const double reach = 1.02 * prices[i] / instance.points.weight(i) / instance.flatness;
      cell.low[j] = std::min(cell.low[j], instance.points.coordinate(i, j) - reach);
      cell.high[j] = std::max(cell.high[j], instance.points.coordinate(i, j) + reach);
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

double value_of(const Instance& instance, const Branch& branch, const Prices& prices) {
  double value = 0;
  double size = 0;
  const auto add = [&](double term) {
    value += term;
    size += std::abs(term);
  };
  for (std::size_t i = 0; i < instance.size(); ++i) add(std::min(prices.points[i], instance.fixed_costs[i]));
  for (std::size_t q = 0; q < prices.multipliers.size(); ++q)
    add(-branch[q].sign() * prices.multipliers[q] * static_cast<double>(branch[q].count));
  for (std::size_t g = 0; g < instance.groups.size(); ++g)
    add(-prices.max_gains[g] * static_cast<double>(instance.groups[g].centers.size()));
  const auto terms = static_cast<double>(instance.size() + branch.size() + instance.groups.size());
  return value - (rounding_allowance + 4 * terms * std::numeric_limits<double>::epsilon()) * size;
}

std::optional<PricingResult> solve_pricing(const Instance& instance, const Branch& branch,
                                           const Prices& prices, const PricingOptions& search,
                                           Budget&& budget) {
  PricingResult priced{{0, prices}, {}};
  Subproblem whole{{}, with_prices(instance, prices)};
  for (std::size_t g = 0; g < instance.groups.size(); ++g) {
    whole.cell = domain_of(instance, branch, prices.points, !instance.groups[g].constraints.empty());
    if (!(distance(view(whole.cell.low), view(whole.cell.high)) < widest_domain)) return std::nullopt;
    std::vector<Subproblem> subproblems;
    CellSearch first(instance, branch, prices, g, search, budget);
    first.run(whole, &subproblems, instance.size() / subproblems_to_share);

    std::vector<double> max_gains(subproblems.size());
    std::vector<std::vector<Column>> columns(subproblems.size());
    parallel_for(subproblems.size(), budget.threads(), [&](std::size_t index, std::size_t /*thread*/) {
      if (budget.is_over()) return;
      CellSearch cells(instance, branch, prices, g, search, budget);
      cells.run(subproblems[index]);
      max_gains[index] = cells.max_gain();
      columns[index] = std::move(cells.columns());
    });
    if (budget.is_over()) return std::nullopt;
    max_gains.push_back(first.max_gain());
    if (std::isinf(std::ranges::max(max_gains))) return std::nullopt;
    // A little room above the last cell lets a checker with other cells come to an end.
    priced.bound.prices.max_gains[g] = std::ranges::max(max_gains) + search.tolerance / 8;
    for (const std::vector<Column>& found : columns)
      priced.columns.insert(priced.columns.end(), found.begin(), found.end());
  }
  priced.bound.value = value_of(instance, branch, priced.bound.prices);
  return priced;
}

}  // namespace weber::column_generation
