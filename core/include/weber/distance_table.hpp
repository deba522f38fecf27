// Distances that are given, such as travel times, and not computed from coordinates.
#pragma once

#include <armadillo>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace weber {

/// In a problem, it has a row for each point and a column for each place where a center may be. It need not
/// be symmetric, nor keep the triangle inequality. A pair that is absent cannot be used.
///
/// Memory follows the pairs that are given. The table never changes, and copies share it.
class DistanceTable {
 public:
  static constexpr std::size_t max_pairs = 500'000'000;
  /// In `select_columns`, for a column without any pair.
  static constexpr std::uint32_t no_column = UINT32_MAX;

  struct Pair {
    std::uint32_t row;
    std::uint32_t column;
    double distance;
  };

  /// The rows rise. A distance may be infinite, for a pair that is absent.
  struct Column {
    std::span<const std::uint32_t> rows;
    std::span<const double> distances;
  };

  /// One pair was given with two distances.
  struct Conflict : std::invalid_argument {
    Conflict(const Pair& first, double second);

    Pair pair;
    double other_distance;
  };

  /// Under both constructors, NaN and infinity mark a pair as absent. A distance that is negative or above
  /// 1e100 throws std::invalid_argument.
  explicit DistanceTable(arma::mat distances);
  DistanceTable(std::size_t rows, std::size_t columns, std::vector<Pair> pairs);

  [[nodiscard]] std::size_t rows() const { return data_->rows; }
  [[nodiscard]] std::size_t columns() const { return data_->columns; }
  /// Those that are not absent.
  [[nodiscard]] std::size_t pairs() const { return data_->pairs; }
  [[nodiscard]] double largest() const { return data_->largest; }
  [[nodiscard]] bool has_only_whole_numbers() const { return data_->is_whole; }
  /// Each column lists every row.
  [[nodiscard]] bool is_dense() const { return data_->starts.empty(); }

  [[nodiscard]] Column column(std::size_t index) const;
  /// Infinity for a pair that is absent.
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return is_dense() ? data_->distances[column * rows() + row] : look_up(row, column);
  }

  [[nodiscard]] DistanceTable transposed() const;
  /// These, in this order. Each may come several times.
  [[nodiscard]] DistanceTable select_columns(std::span<const std::uint32_t> chosen) const;
  [[nodiscard]] DistanceTable select_rows(std::span<const std::uint32_t> chosen) const;

 private:
  /// Compressed sparse columns. A dense table has no `starts`, and the row numbers of only one column.
  struct Data {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<std::size_t> starts{};
    std::vector<std::uint32_t> row_numbers{};
    arma::mat distances{};
    std::size_t pairs = 0;
    double largest = 0;
    bool is_whole = true;
  };

  /// Checks the distances, and fills in the rest.
  explicit DistanceTable(Data data);
  static Data compress(std::size_t rows, std::size_t columns, std::vector<Pair> pairs);
  [[nodiscard]] double look_up(std::size_t row, std::size_t column) const;

  std::shared_ptr<const Data> data_;
};

}  // namespace weber
