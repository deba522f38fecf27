#include "values/strays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace weber::datasets {
namespace {

/// "line 6", or "line 6, line 9 and 4 more". Lines are not kept, so this reads the table again.
template <class Test>
std::string name_rows(const Table& table, std::size_t rows, const Test& is_meant) {
  constexpr std::size_t most_named = 3;
  std::size_t count = 0;
  for (std::size_t i = 0; i < rows; ++i) count += is_meant(i) ? 1 : 0;
  if (count == 0) return "";
  std::vector<std::string> named;
  std::size_t index = 0;
  table.for_each_row([&](const Row& row) {
    if (is_meant(index++)) named.push_back(fmt::format("{} {}", table.line_word, row.line));
    return named.size() < std::min(count, most_named);
  });
  return fmt::format("{}{}", fmt::join(named, ", "),
                     count > named.size() ? fmt::format(" and {} more", count - named.size()) : "");
}

/// Each point's largest difference from the middle of the points.
std::vector<double> offsets_from_middle(const arma::mat& points) {
  const std::size_t step = 1 + points.n_rows / 500;
  std::vector<double> offsets(points.n_rows);
  std::vector<double> sample;
  for (std::size_t j = 0; j < points.n_cols; ++j) {
    const double* column = points.colptr(j);
    sample.clear();
    for (std::size_t i = 0; i < points.n_rows; i += step) sample.push_back(column[i]);
    const auto middle = sample.begin() + std::ssize(sample) / 2;
    std::nth_element(sample.begin(), middle, sample.end());
    for (std::size_t i = 0; i < points.n_rows; ++i)
      offsets[i] = std::max(offsets[i], std::abs(column[i] - *middle));
  }
  return offsets;
}

}  // namespace

void note_far_rows(const Table& table, PointTable& points) {
  // Counted by powers of two, the offsets show a gap without being sorted. Seven empty ones are 128 times.
  constexpr int lowest = -1075;
  constexpr std::size_t least_gap = 7;
  const std::vector<double> offsets = offsets_from_middle(points.points);
  const auto power_of = [&](std::size_t i) -> std::size_t {
    return std::max(std::ilogb(offsets[i]), lowest) - lowest;
  };
  std::vector<std::size_t> counts(-2 * lowest);
  for (std::size_t i = 0; i < offsets.size(); ++i) ++counts[power_of(i)];

  std::size_t inside = counts[0];
  for (std::size_t power = 1, last = 0; inside < offsets.size(); ++power) {
    if (counts[power] == 0) continue;
    if (last > 0 && power - last > least_gap && 2 * inside > offsets.size()) {
      points.notes.push_back(
          fmt::format("{}: over 100 times further out than the other rows; if that stands for a missing "
                      "value, remove the row",
                      name_rows(table, offsets.size(), [&](std::size_t i) { return power_of(i) >= power; })));
      return;
    }
    inside += counts[power];
    last = power;
  }
}

void note_null_island(const Table& table, PointTable& points) {
  const arma::mat& places = points.points;
  const std::string rows = name_rows(
      table, places.n_rows, [&](std::size_t i) { return places.at(i, 0) == 0 && places.at(i, 1) == 0; });
  if (!rows.empty())
    points.notes.push_back(rows +
                           ": the position is exactly (0, 0), in the Atlantic, and may be a failed geocode");
}

}  // namespace weber::datasets
