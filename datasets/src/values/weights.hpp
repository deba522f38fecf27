#pragma once

#include <string>

#include "cells/money.hpp"
#include "values/cell_reader.hpp"

namespace weber::datasets {

/// Reads a column of weights, which may be amounts in one currency.
class WeightReader {
 public:
  WeightReader(CellReader& reader, std::size_t column, const ReadOptions& options)
      : reader_{reader}, column_{column}, options_{options} {}

  double read(const Row& row);

 private:
  double read_money(const Row& row);
  [[nodiscard]] char decimal_of_amounts() const;

  CellReader& reader_;
  std::size_t column_;
  const ReadOptions& options_;
  std::string currency_;
  char decimal_ = 0;  ///< Amounts often have another mark than the coordinates beside them.
};

}  // namespace weber::datasets
