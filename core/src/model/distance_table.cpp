#include "weber/distance_table.hpp"

#include "base/indices.hpp"
#include "base/require.hpp"
#include "weber/problem.hpp"

namespace weber {
namespace {

void check_pair_count(std::size_t count) {
  require(count <= DistanceTable::max_pairs, "{} pairs are more than the limit of {}", count,
          DistanceTable::max_pairs);
}

bool selects_all(Indices chosen, std::size_t count) {
  return std::ranges::equal(chosen, indices_below(count));
}

/// Whether all are whole numbers. Adding 2^52 rounds, and needs no call for that.
bool are_whole_numbers(std::span<const double> distances) {
  constexpr double rounder = 0x1p52;
  return std::ranges::all_of(distances, [](double x) { return x >= rounder || x + rounder - rounder == x; });
}

}  // namespace

DistanceTable::Conflict::Conflict(const Pair& first, double second)
    : std::invalid_argument(fmt::format("row {} and column {} have two distances, {} and {}", first.row + 1,
                                        first.column + 1, first.distance, second)),
      pair(first),
      other_distance(second) {}

DistanceTable::DistanceTable(arma::mat distances)
    : DistanceTable(
          Data{.rows = distances.n_rows, .columns = distances.n_cols, .distances = std::move(distances)}) {}

DistanceTable::DistanceTable(std::size_t rows, std::size_t columns, std::vector<Pair> pairs)
    : DistanceTable(compress(rows, columns, std::move(pairs))) {}

DistanceTable::DistanceTable(Data data) {
  require(data.rows > 0 && data.columns > 0, "the table of distances is empty");
  check_pair_count(data.distances.n_elem);
  if (data.starts.empty()) data.row_numbers = indices_below(data.rows);
  const auto own = std::make_shared<Data>(std::move(data));
  data_ = own;
  for (std::size_t j = 0; j < columns(); ++j) {
    const Column pairs = column(j);
    const std::span<double> distances{own->distances.memptr() + (is_dense() ? j * rows() : own->starts[j]),
                                      pairs.rows.size()};
    double largest = own->largest;
    std::size_t absent = 0;
    for (double& distance : distances) {
      if (distance >= 0 && distance <= largest) continue;
      if (!(distance < HUGE_VAL)) {
        std::tie(distance, absent) = std::pair{HUGE_VAL, absent + 1};
        continue;
      }
      require(distance >= 0 && distance <= Problem::max_magnitude,
              "row {}, column {} of the distances is {}: a distance must be from 0 to {}",
              pairs.rows[&distance - distances.data()] + 1, j + 1, distance, Problem::max_magnitude);
      largest = distance;
    }
    own->largest = largest;
    own->pairs += distances.size() - absent;
    own->is_whole = own->is_whole && are_whole_numbers(distances);
  }
}

DistanceTable::Data DistanceTable::compress(std::size_t rows, std::size_t columns, std::vector<Pair> pairs) {
  require(std::max(rows, columns) <= Problem::max_points, "a table has at most {} rows, and as many columns",
          Problem::max_points);
  check_pair_count(pairs.size());
  std::erase_if(pairs, [](const Pair& pair) { return !(pair.distance < HUGE_VAL); });
  for (const Pair& pair : pairs) {
    require(pair.row < rows && pair.column < columns,
            "a pair has row {} and column {}, in a table of {} by {}", pair.row + std::size_t{1},
            pair.column + std::size_t{1}, rows, columns);
  }
  // A counting sort by the column.
  std::vector<std::size_t> starts(columns + 2);
  for (const Pair& pair : pairs) ++starts[pair.column + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> order(pairs.size());
  for (std::size_t index = 0; index < pairs.size(); ++index) order[starts[pairs[index].column + 1]++] = index;

  const bool is_dense = 2 * rows * columns <= 3 * pairs.size() && rows * columns <= max_pairs;
  Data data{rows, columns};
  data.distances =
      arma::mat(is_dense ? rows : pairs.size(), is_dense ? columns : 1, arma::fill::value(HUGE_VAL));
  data.row_numbers.reserve(is_dense ? 0 : pairs.size());
  data.starts.resize(is_dense ? 0 : columns + 1);
  std::vector<Pair> own;
  for (std::size_t j = 0; j < columns; ++j) {
    own = picked(pairs, Indices{order}.subspan(starts[j], starts[j + 1] - starts[j]));
    if (!std::ranges::is_sorted(own, {}, &Pair::row)) std::ranges::stable_sort(own, {}, &Pair::row);
    for (std::size_t e = 0; e < own.size(); ++e) {
      if (e > 0 && own[e].row == own[e - 1].row) {
        if (own[e].distance != own[e - 1].distance) throw Conflict(own[e - 1], own[e].distance);
        continue;
      }
      data.distances[is_dense ? j * rows + own[e].row : data.row_numbers.size()] = own[e].distance;
      if (!is_dense) data.row_numbers.push_back(own[e].row);
    }
    if (!is_dense) data.starts[j + 1] = data.row_numbers.size();
  }
  return data;
}

DistanceTable::Column DistanceTable::column(std::size_t index) const {
  const std::span<const std::uint32_t> all_rows = data_->row_numbers;
  if (is_dense()) return {all_rows, {data_->distances.colptr(index), rows()}};
  const std::size_t first = data_->starts[index];
  const std::size_t count = data_->starts[index + 1] - first;
  return {all_rows.subspan(first, count), {data_->distances.memptr() + first, count}};
}

double DistanceTable::look_up(std::size_t row, std::size_t column) const {
  const Column own = this->column(column);
  const auto found = std::ranges::lower_bound(own.rows, row);
  return found != own.rows.end() && *found == row ? own.distances[found - own.rows.begin()] : HUGE_VAL;
}

DistanceTable DistanceTable::transposed() const {
  if (is_dense()) return DistanceTable(arma::mat{data_->distances.t()});
  Data data{columns(), rows(), std::vector<std::size_t>(rows() + 2), std::vector<std::uint32_t>(pairs()),
            arma::mat(pairs(), 1)};
  for (const std::uint32_t row : data_->row_numbers) ++data.starts[row + 2];
  std::partial_sum(data.starts.begin(), data.starts.end(), data.starts.begin());
  for (std::size_t j = 0; j < columns(); ++j) {
    const Column own = column(j);
    for (std::size_t e = 0; e < own.rows.size(); ++e) {
      const std::size_t place = data.starts[own.rows[e] + 1]++;
      std::tie(data.row_numbers[place], data.distances[place]) = std::pair{j, own.distances[e]};
    }
  }
  return DistanceTable(std::move(data));
}

DistanceTable DistanceTable::select_columns(Indices chosen) const {
  if (selects_all(chosen, columns())) return *this;
  const auto pairs_of = [&](std::uint32_t j) {
    require(j < columns() || j == no_column, "there is no column {} among {}", j + 1, columns());
    return j == no_column ? Column{} : column(j);
  };
  Data data{rows(), chosen.size()};
  std::size_t count = 0;
  for (const std::uint32_t j : chosen) count += is_dense() ? rows() : pairs_of(j).rows.size();
  check_pair_count(count);
  data.distances =
      arma::mat(is_dense() ? rows() : count, is_dense() ? chosen.size() : 1, arma::fill::value(HUGE_VAL));
  data.starts.resize(is_dense() ? 0 : 1);
  data.row_numbers.reserve(is_dense() ? 0 : count);
  for (std::size_t j = 0; j < chosen.size(); ++j) {
    const Column own = pairs_of(chosen[j]);
    std::ranges::copy(own.distances, data.distances.memptr() + (is_dense() ? j * rows() : data.starts[j]));
    if (is_dense()) continue;
    data.row_numbers.insert(data.row_numbers.end(), own.rows.begin(), own.rows.end());
    data.starts.push_back(data.row_numbers.size());
  }
  return DistanceTable(std::move(data));
}

DistanceTable DistanceTable::select_rows(Indices chosen) const {
  if (selects_all(chosen, rows())) return *this;
  const DistanceTable selected = transposed().select_columns(chosen);
  return selected.transposed();
}

}  // namespace weber
