#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string>

#include "columns/look_up.hpp"
#include "table/source.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {

/// Reads the cells of the used columns under one decimal mark, which it settles at the first cell with a
/// mark.
class CellReader {
 public:
  static constexpr double max_value = 1e100;

  CellReader(const Source& source, Indices used, const ReadOptions& options, Notes& notes);

  /// Nothing, if the cell is no number under either mark.
  std::optional<double> read_if_number(const Row& row, std::size_t column) {
    // The path that nearly every cell takes.
    const std::string_view cell = row.cells[column];
    if (decimal_ == '.' || column >= first_derived_) {
      if (double value = 0; converts(cell, value) && std::abs(value) <= max_value) return value;
    } else if (int whole = 0; converts(cell, whole)) {
      return whole;
    }
    return read_formatted(row, column);
  }

  double read(const Row& row, std::size_t column) {
    const auto value = read_if_number(row, column);
    if (!value) fail_as_text(row, column, "a number");
    return *value;
  }

  /// 0 while no cell has told.
  [[nodiscard]] char decimal() const { return decimal_; }
  [[nodiscard]] const Table& table() const { return *source_.table; }
  [[nodiscard]] std::string describe(const Row& row, std::size_t column) const;
  /// The cause for a cell whose mark could mean either.
  [[nodiscard]] std::string ambiguous() const;
  [[noreturn]] void fail(const Row& row, std::size_t column, std::string_view cause) const;
  /// Says why the cell is not what was `expected`.
  [[noreturn]] void fail_as_text(const Row& row, std::size_t column, std::string_view expected) const;

 private:
  template <class Number>
  static bool converts(std::string_view cell, Number& value) {
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    return error == std::errc{} && end == cell.data() + cell.size();
  }

  [[nodiscard]] std::string place(const Row& row, std::size_t column) const;
  std::optional<double> read_formatted(const Row& row, std::size_t column);
  void settle_decimal();

  const Source& source_;
  const Wording& wording_;
  std::size_t first_derived_;
  Indices written_;  ///< The used columns that are as the file has them.
  Notes& notes_;
  char decimal_ = 0;
  std::string proof_;
  bool told_ = false;  ///< The user chose the mark, or has had a note on it.
};

}  // namespace weber::datasets
