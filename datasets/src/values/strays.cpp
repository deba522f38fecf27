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

/// The median of each column, in a sample of the rows.
arma::rowvec middle_of(const arma::mat& sample) {
  arma::rowvec middle(sample.n_cols);
  for (std::size_t j = 0; j < sample.n_cols; ++j) {
    arma::vec column = sample.col(j);
    std::nth_element(column.begin(), column.begin() + column.n_elem / 2, column.end());
    middle[j] = column[column.n_elem / 2];
  }
  return middle;
}

/// Each point's largest difference from the middle.
std::vector<double> offsets_from(const arma::rowvec& middle, const arma::mat& points) {
  std::vector<double> offsets(points.n_rows);
  for (std::size_t j = 0; j < points.n_cols; ++j) {
    const double* column = points.colptr(j);
    for (std::size_t i = 0; i < points.n_rows; ++i)
      offsets[i] = std::max(offsets[i], std::abs(column[i] - middle[j]));
  }
  return offsets;
}

/// The least size beyond the first wide gap among the sizes that `accepts(count below, size)`; else infinity.
template <class Accepts>
double size_beyond_gap(const std::vector<double>& sizes, const Accepts& accepts) {
  // Counted by powers of two, the sizes show a gap without being sorted. Seven empty ones are 128 times.
  constexpr int lowest = -1075;
  constexpr int least_gap = 7;
  std::vector<std::size_t> counts(-2 * lowest);
  for (const double size : sizes) ++counts[std::max(std::ilogb(size), lowest) - lowest];
  std::size_t below = counts[0];
  for (int index = 1, last = 0; below < sizes.size(); ++index) {
    if (counts[index] == 0) continue;
    const double size = std::ldexp(1.0, index + lowest);
    if (last > 0 && index - last > least_gap && accepts(below, size)) return size;
    below += counts[index];
    last = index;
  }
  return HUGE_VAL;
}

}  // namespace

void note_far_rows(const Table& table, PointTable& points) {
  constexpr double vast = 1e14;
  const arma::mat& all = points.points;
  const arma::mat sample = all.rows(arma::regspace<arma::uvec>(0, 1 + all.n_rows / 500, all.n_rows - 1));
  const arma::rowvec middle = middle_of(sample);
  const double reach = arma::max(arma::max(all, 0) - middle, middle - arma::min(all, 0)).max();
  if (reach <= std::min(vast, 100 * arma::median(arma::vec(offsets_from(middle, sample))))) return;

  std::vector<double> sizes = offsets_from(middle, all);
  double far = size_beyond_gap(sizes, [&](std::size_t below, double) { return 2 * below > sizes.size(); });
  // The far rows may be most of them. Then only their sheer size gives them away.
  if (std::isinf(far) && reach > vast) {
    sizes = offsets_from(arma::zeros<arma::rowvec>(all.n_cols), all);
    far = size_beyond_gap(sizes, [](std::size_t, double size) { return size > vast; });
  }
  const std::string rows = name_rows(table, sizes.size(), [&](std::size_t i) { return sizes[i] >= far; });
  if (!rows.empty()) {
    points.notes.push_back(rows +
                           ": over 100 times further out than the other rows; if that stands for a missing "
                           "value, remove the row");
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
