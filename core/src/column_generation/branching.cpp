#include <algorithm>

#include "column_generation/fractional.hpp"

namespace weber::column_generation {
namespace {

using ColumnList = std::vector<const Column*>;

constexpr std::size_t max_seeds = 100;
constexpr std::size_t max_neighbours = 120;
constexpr double least_fraction = 0.02;
/// The shares of a center add up to 1 only roughly. That rest would seem to need a move from far away.
constexpr double share_error = 0.05;

/// How far x lies outside the cell along the worst axis. Negative inside.
double outside(const Cell& cell, const Place& x) {
  double farthest = -HUGE_VAL;
  for (std::size_t j = 0; j < x.size(); ++j)
    farthest = std::max({farthest, cell.low[j] - x[j], x[j] - cell.high[j]});
  return farthest;
}

double mass_in(const Cell& cell, const ColumnList& columns) {
  double mass = 0;
  for (const Column* column : columns) mass += cell.contains(column->place) ? column->share : 0;
  return mass;
}

/// The columns around a seed, nearest first.
struct Neighbourhood {
  ColumnList columns;
  double spacing = 0;    ///< The distance to the next center.
  double long_move = 0;  ///< A move of this length counts in full, and a longer one no more.

  Neighbourhood(const Column& seed, const ColumnList& all, double useful_loss) {
    std::vector<std::pair<double, std::size_t>> order(all.size());
    for (std::size_t i = 0; i < all.size(); ++i)
      order[i] = {distance(view(seed.place), view(all[i]->place)), i};
    const std::size_t count = std::min(all.size(), max_neighbours);
    std::ranges::partial_sort(order, order.begin() + count);
    double mass = 0;
    for (const auto& [length, index] : std::span{order}.first(count)) {
      columns.push_back(all[index]);
      if (mass < 1.5) spacing = length;
      mass += all[index]->share;
    }
    long_move = 0.3 * spacing * std::sqrt(std::min(useful_loss, 1.0));
  }

  [[nodiscard]] double mass_within(double radius) const {
    double mass = 0;
    for (const Column* column : columns)
      mass += distance(view(column->place), view(columns[0]->place)) <= radius ? column->share : 0;
    return mass;
  }

  /// Estimates the loss from moving this much of a center over a border: it grows with the square of the
  /// distance, up to 1.
  [[nodiscard]] double cost_of_moving(double mass, std::vector<std::pair<double, double>>& ways) const {
    mass = std::max(mass - share_error, mass / 4);
    std::ranges::sort(ways);
    double cost = 0;
    for (const auto& [way, share] : ways) {
      const double moved = std::min(share, mass);
      cost += moved * std::pow(std::min(way / long_move, 1.0), 2);
      if ((mass -= moved) <= 0) break;
    }
    return cost + mass;
  }

  [[nodiscard]] double promise_of(const Cell& cell, const ColumnList& counted) const {
    std::vector<std::pair<double, double>> ways_out;
    std::vector<std::pair<double, double>> ways_in;
    double mass = 0;
    for (const Column* column : counted) {
      const double way = outside(cell, column->place);
      (way < 0 ? ways_out : ways_in).emplace_back(std::abs(way), column->share);
      mass += way < 0 ? column->share : 0;
    }
    const double fraction = mass - std::floor(mass);
    if (std::min(fraction, 1 - fraction) < least_fraction) return 0;
    return cost_of_moving(fraction, ways_out) * cost_of_moving(1 - fraction, ways_in);
  }

  /// Tries the box around the first few columns, widened halfway to the next ones that matter.
  [[nodiscard]] std::pair<double, Cell> best_cell(const ColumnList& all) const {
    std::pair<double, Cell> best{0, {}};
    Cell core{columns[0]->place, columns[0]->place};
    for (const Column* added : std::span{columns}.first(std::min(columns.size(), 2 * max_neighbours / 3))) {
      if (added != columns[0] && outside(core, added->place) <= 0) continue;
      for (std::size_t j = 0; j < added->place.size(); ++j) {
        core.low[j] = std::min(core.low[j], added->place[j]);
        core.high[j] = std::max(core.high[j], added->place[j]);
      }
      const std::size_t n = added->place.size();
      Place below(n, spacing);
      Place above(n, spacing);
      for (const Column* column : columns) {
        const double way = outside(core, column->place);
        for (std::size_t j = 0; j < n && way > 0 && column->share > 0.1 * columns[0]->share; ++j) {
          if (core.low[j] - column->place[j] == way) below[j] = std::min(below[j], way);
          if (column->place[j] - core.high[j] == way) above[j] = std::min(above[j], way);
        }
      }
      Cell cell = core;
      add_scaled(view(cell.low), -0.5, view(below));
      add_scaled(view(cell.high), 0.5, view(above));
      if (promise_of(cell, columns) <= best.first) continue;
      // A wide box may also hold columns from beyond the neighbourhood, which make its count whole.
      if (const double promise = promise_of(cell, all); promise > best.first) best = {promise, cell};
    }
    return best;
  }
};

}  // namespace

std::optional<BoxConstraint> choose_branching(const std::vector<Column>& columns, Generator& generator,
                                              double useful_loss) {
  ColumnList used;
  std::vector<std::pair<double, const Column*>> seeds;
  for (const Column& column : columns) {
    if (column.share < 2e-3) continue;
    used.push_back(&column);
    seeds.emplace_back(column.share * (1 - column.share) * (1 + generator.uniform()), &column);
  }
  std::ranges::stable_sort(seeds, std::greater{}, [](const auto& seed) { return seed.first; });
  seeds.resize(std::min(seeds.size(), 4 * max_seeds));

  // Seeds with a whole center around them come last: those shares are one center, spread over nearly equal
  // columns.
  std::vector<Neighbourhood> around;
  around.reserve(seeds.size());
  for (const auto& seed : seeds) around.emplace_back(*seed.second, used, useful_loss);
  const auto blurred = std::stable_partition(around.begin(), around.end(), [](const Neighbourhood& near) {
    const double mass = near.mass_within(near.long_move / 3);
    return std::abs(mass - std::round(mass)) > 0.05;
  });
  const auto distinct = static_cast<std::size_t>(blurred - around.begin());

  std::optional<BoxConstraint> best;
  double highest = 0;
  for (std::size_t i = 0; i < around.size() && (i < std::min(distinct, max_seeds) || !best); ++i) {
    if (around[i].spacing == 0) continue;
    const auto [promise, cell] = around[i].best_cell(used);
    if (promise <= highest) continue;
    highest = promise;
    best = BoxConstraint{cell, static_cast<std::size_t>(mass_in(cell, used)), true};
  }
  return best;
}

}  // namespace weber::column_generation
