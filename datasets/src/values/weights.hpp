#pragma once

#include <string>

#include "cells/money.hpp"
#include "values/cell_reader.hpp"

namespace weber::datasets {

/// Reads a column of weights or the like: none is negative, and they may be amounts in one currency.
class WeightReader {
 public:
  /// `what` is the word for one of them in messages.
  WeightReader(CellReader& reader, std::size_t column, const ReadOptions& options,
               std::string_view what = "weight")
      : reader_{reader}, column_{column}, options_{options}, what_{what} {}

  double read(const Row& row);

 private:
  [[nodiscard]] double read_percent(const Row& row, std::string_view digits) const;
  double read_money(const Row& row);
  [[nodiscard]] char decimal_of_amounts() const;

  CellReader& reader_;
  std::size_t column_;
  const ReadOptions& options_;
  std::string_view what_;
  std::string currency_;
  char decimal_ = 0;  ///< Amounts often have another mark than the coordinates beside them.
};

}  // namespace weber::datasets
