// The table of an array or of a data frame, whose numbers can be had without a detour through text.
#pragma once

#include <bit>

#include "weber/datasets/frame.hpp"

namespace weber::datasets {

/// Stands for a value that the file itself declares to be missing. It is a NaN that arithmetic never gives.
inline constexpr double filled_in = std::bit_cast<double>(0x7FF8'0000'0000'F111ULL);

class ColumnTable final : public Table {
 public:
  enum class NaN { is_blank, is_shown };

  ColumnTable(std::vector<FrameColumn> columns, std::size_t rows, NaN nan);

  void for_each_row(const Visitor& visit) const override;
  [[nodiscard]] std::size_t max_rows() const override { return rows_; }

  [[nodiscard]] const FrameColumn& column(std::size_t index) const { return columns_[index]; }
  /// The cells of a column from the row `first` on, as `for_each_row` gives them.
  void read_texts(std::size_t index, std::size_t first, std::span<std::string> out) const;

 private:
  std::vector<FrameColumn> columns_;
  std::size_t rows_;
  NaN nan_;
};

}  // namespace weber::datasets
