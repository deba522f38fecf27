#include "geometry/aggregation.hpp"

#include <queue>

#include "base/cell.hpp"

namespace weber {
namespace {

/// The rows from `first` to `end`.
struct PointRange {
  std::size_t first;
  std::size_t end;
  Place mean{};
  double weight = 0;
  std::size_t widest_axis = 0;
  double priority = 0;  ///< Of a split.

  bool operator<(const PointRange& other) const { return priority < other.priority; }
};

/// Each row has the coordinates and then the weight.
PointRange measure_range(const Rows& rows, std::size_t first, std::size_t end) {
  const std::size_t n = rows.dimension() - 1;
  PointRange range{first, end, Place(n)};
  for (std::size_t i = first; i < end; ++i) range.weight += rows[i][n];
  for (std::size_t j = 0; j < n; ++j) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = first; i < end; ++i) {
      const double offset = rows[i][j] - rows[first][j];  // Moments about a point of the cell do not cancel.
      sum += rows[i][n] * offset;
      squares += rows[i][n] * offset * offset;
    }
    const double mean = sum / range.weight;
    range.mean[j] = rows[first][j] + mean;
    const double spread = range.weight * std::sqrt(std::max(squares / range.weight - mean * mean, 0.0));
    if (spread > range.priority) std::tie(range.priority, range.widest_axis) = std::pair{spread, j};
  }
  return range;
}

}  // namespace

Aggregation aggregate(const Space& space, const PointBlock& points, std::size_t count,
                      const std::function<bool(Indices, ConstSpan)>& must_split) {
  std::vector<Index> order = indices_below(points.size());
  Rows rows(points.size(), points.dimension() + 1);
  for (const Index i : order) {
    points.read(i, rows[i]);
    rows[i].back() = points.weight(i);
  }
  std::priority_queue<PointRange> cells;
  const auto add = [&](std::size_t first, std::size_t end) {
    PointRange cell = measure_range(rows, first, end);
    if (must_split && end - first > 1 &&
        must_split(Indices{order}.subspan(first, end - first), view(cell.mean)))
      cell.priority = HUGE_VAL;
    cells.push(std::move(cell));
  };
  for (add(0, points.size());
       cells.top().priority == HUGE_VAL || (cells.size() < count && cells.top().priority > 0);) {
    const PointRange cell = cells.top();
    cells.pop();
    std::size_t middle = cell.first;
    for (std::size_t i = cell.first; i < cell.end; ++i) {  // A partition without a branch.
      const bool is_below = rows[i][cell.widest_axis] < cell.mean[cell.widest_axis];
      for (std::size_t j = 0; j < rows.dimension(); ++j) std::swap(rows[i][j], rows[middle][j]);
      std::swap(order[i], order[middle]);
      middle += static_cast<std::size_t>(is_below);
    }
    if (middle == cell.first || middle == cell.end) middle = (cell.first + cell.end) / 2;
    add(cell.first, middle);
    add(middle, cell.end);
  }

  Aggregation result{PointBlock(points.dimension()), std::vector<Index>(points.size())};
  for (; !cells.empty(); cells.pop()) {
    PointRange cell = cells.top();
    for (std::size_t i = cell.first; i < cell.end; ++i) result.cell_of[order[i]] = result.centroids.size();
    if (space.is_sphere() && cell.end - cell.first > 1) onto_sphere(cell.mean);
    result.centroids.push(view(cell.mean), cell.weight);
  }
  return result;
}

}  // namespace weber
