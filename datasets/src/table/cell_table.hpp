#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/refuse.hpp"
#include "weber/datasets/read_options.hpp"
#include "weber/datasets/table.hpp"

namespace weber::datasets {

/// A table that a reader fills cell by cell. Cells that are never set are empty, and take no memory.
class CellTable final : public Table {
 public:
  void begin_row(std::size_t line) { rows_.push_back({line, cells_.size()}); }

  void set(std::size_t column, std::string_view text) {
    if (column >= max_columns) refuse("more than the limit of {} columns", max_columns);
    if (text_.size() + text.size() > max_file_bytes)
      refuse("more than {} GiB of cells", max_file_bytes >> 30);
    text_ += text;
    cells_.push_back({column, text_.size()});
    width_ = std::max(width_, column + 1);
  }

  void for_each_row(const Visitor& visit) const override {
    std::vector<std::string_view> row;
    std::size_t begin = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      row.assign(std::max(width_, names.size()), {});
      const std::size_t last = i + 1 < rows_.size() ? rows_[i + 1].first_cell : cells_.size();
      for (std::size_t c = rows_[i].first_cell; c < last; begin = cells_[c++].end) {
        row[cells_[c].column] = std::string_view{text_}.substr(begin, cells_[c].end - begin);
      }
      if (!visit({rows_[i].line, row})) return;
    }
  }

  [[nodiscard]] std::size_t max_rows() const override { return rows_.size(); }

 private:
  struct RowStart {
    std::size_t line;
    std::size_t first_cell;
  };
  struct Cell {
    std::size_t column;
    std::size_t end;  ///< In text_.
  };

  std::string text_;
  std::vector<Cell> cells_;
  std::vector<RowStart> rows_;
  std::size_t width_ = 0;
};

}  // namespace weber::datasets
