#pragma once

#include <array>
#include <span>
#include <string>

#include "columns/look_up.hpp"
#include "weber/datasets/read_points.hpp"

namespace weber::datasets {

/// "Grand total" and "Total 2024" are labels of a total, but "Total Gare du Nord" is a petrol station.
[[nodiscard]] bool is_total_label(std::string_view label);

/// A sum under a spreadsheet's columns would pass for one more point. This refuses such a row, by its label
/// and by its arithmetic.
class TotalsWatch {
 public:
  /// `used` are the columns of the values that `see` gets.
  TotalsWatch(const Table& table, const Indices& used);

  void see(const Row& row, std::span<const double> values);
  /// For a row that could not be read: being a total is the better explanation, if it is one.
  void explain(const Row& row) const;
  void finish(PointTable& points) const;

 private:
  struct Label {
    std::size_t line = 0;
    std::string text;
  };

  [[nodiscard]] bool is_running_sum(std::size_t end, double value, double tolerance = 1e-6) const;
  [[noreturn]] void fail(std::size_t line) const;

  const Table& table_;
  Indices others_;
  std::array<std::size_t, 2> ends_;  ///< The first and the last used column, which is the weight if any is.
  std::array<double, 2> sums_{};
  std::size_t rows_ = 0;
  std::size_t labelled_ = 0;
  Label first_;
  Label last_;
};

}  // namespace weber::datasets
