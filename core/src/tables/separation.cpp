#include "tables/separation.hpp"

#include "weber/network.hpp"

namespace weber::location {

ColumnSeparation::ColumnSeparation(DistanceTable table, const DistanceTable* by_rows)
    : table_(std::move(table)), homes_(table_.columns()) {
  find_homes();
  if (table_.pairs() < table_.rows() * table_.columns()) measure_landmarks(by_rows);
}

/// Each row counts against its own mean, since it may hold costs that include its demand.
void ColumnSeparation::find_homes() {
  std::vector<double> sums(table_.rows());
  std::vector<double> counts(table_.rows());
  for (std::size_t j = 0; j < table_.columns(); ++j) {
    const auto [rows, distances] = table_.column(j);
    for (std::size_t e = 0; e < rows.size(); ++e) {
      if (distances[e] == HUGE_VAL) continue;
      sums[rows[e]] += distances[e];
      counts[rows[e]] += 1;
    }
  }
  for (std::size_t j = 0; j < table_.columns(); ++j) {
    const auto [rows, distances] = table_.column(j);
    double least = HUGE_VAL;
    for (std::size_t e = 0; e < rows.size(); ++e) {
      if (distances[e] * counts[rows[e]] < least * sums[rows[e]])
        std::tie(least, homes_[j]) = std::pair{distances[e] * counts[rows[e]] / sums[rows[e]], rows[e]};
    }
  }
}

/// Each landmark is the column that is farthest from the earlier ones, on paths from home to home.
void ColumnSeparation::measure_landmarks(const DistanceTable* by_rows) {
  constexpr std::size_t most_neighbours = 24;
  const std::vector<Index> all = indices_below(table_.columns());
  Network network{all.size()};
  std::vector<double> row(by_rows != nullptr ? 0 : all.size());
  for (const Index a : all) {
    for (std::size_t b = 0; b < row.size(); ++b) row[b] = table_.at(homes_[a], b);
    const auto [others, distances] =
        by_rows != nullptr ? by_rows->column(homes_[a]) : DistanceTable::Column{all, row};
    for (const Index e : lowest_few(distances, most_neighbours)) {
      if (distances[e] < HUGE_VAL)
        network.edges.push_back({a, others[e], distances[e] / (table_.largest() + 1e-300)});
    }
  }
  to_landmarks_.set_size(landmarks, all.size());
  std::vector<double> nearest(all.size(), HUGE_VAL);
  for (std::size_t landmark = 0; landmark < landmarks; ++landmark) {
    const Index farthest = std::ranges::max_element(nearest) - nearest.begin();
    const DistanceTable paths = shortest_paths(network, all, {&farthest, 1}, {.threads = 1});
    for (const Index j : all) {
      nearest[j] = std::min(nearest[j], paths.at(j, 0));
      to_landmarks_.at(landmark, j) = std::min(paths.at(j, 0), paths.largest() + 2) * table_.largest();
    }
  }
}

double ColumnSeparation::operator()(Index a, Index b) const {
  if (a == b) return 0;
  const double there = table_.at(homes_[a], b);
  const double back = table_.at(homes_[b], a);
  if (std::min(there, back) < HUGE_VAL)
    return std::max(there, back) < HUGE_VAL ? (there + back) / 2 : std::min(there, back);
  double at_least = 0;
  for (std::size_t landmark = 0; landmark < landmarks; ++landmark)
    at_least = std::max(at_least, std::abs(to_landmarks_.at(landmark, a) - to_landmarks_.at(landmark, b)));
  return at_least + table_.largest() / 2;
}

}  // namespace weber::location
