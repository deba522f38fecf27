#pragma once

#include <algorithm>
#include <memory>

#include "base/refuse.hpp"
#include "cells/numbers.hpp"
#include "table/sample.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

struct Layout {
  std::size_t first_line = 0;
  std::size_t usual_width = 0;  ///< May differ from the header's by empty cells at the end.
  std::size_t needed_width = 0;
  bool last_column_filled = false;  ///< If not, a spare empty cell may be the sign of a shifted row.
  bool text_first = false;          ///< If so, "#12 Mill Lane" can begin a row of data.
  bool id_first = false;
  std::string advice{};  ///< On a ragged row.
};

/// The rows of a grid from its first line of data on, each as wide as `names`, without the comments.
class DataRows final : public Table {
 public:
  DataRows(std::shared_ptr<const Table> grid, Layout layout)
      : grid_{std::move(grid)}, layout_{std::move(layout)} {
    line_word = grid_->line_word;
  }

  void for_each_row(const Visitor& visit) const override {
    std::vector<std::string_view> fitted;
    grid_->for_each_row([&](const Row& row) {
      if (row.line < layout_.first_line || is_comment(row)) return true;
      if (row.cells.size() == names.size()) return visit(row);
      check_width(row);
      fitted.assign(row.cells.begin(), row.cells.end());
      fitted.resize(names.size());
      return visit({row.line, fitted});
    });
  }

  [[nodiscard]] std::size_t max_rows() const override { return grid_->max_rows(); }

 private:
  [[nodiscard]] bool is_comment(const Row& row) const {
    if (!starts_comment(row.cells[0])) return false;
    const std::string_view rest = row.cells[0].substr(1);
    if (layout_.id_first && !layout_.text_first && row.cells[0][0] == '#' &&
        row.cells.size() == names.size() && !rest.starts_with(' ') && is_number(rest)) {
      refuse(
          "{} {}: {} may be an id or the start of a comment; remove the #, or put a space after it for a "
          "comment",
          line_word, row.line, in_quotes(row.cells[0]));
    }
    const bool prose =
        row.cells[0] == "#" || (row.cells[0].starts_with("# ") && row.cells.size() != names.size());
    return prose || !layout_.text_first || std::none_of(row.cells.begin(), row.cells.end(), is_number);
  }

  void check_width(const Row& row) const {
    const std::size_t width = row.cells.size();
    if (width < layout_.needed_width) {
      refuse("{} {}: a ragged row, with {} of the table's {} fields, that begins {}", line_word, row.line,
             width, layout_.needed_width, in_quotes(row.cells[0]));
    }
    if (width < names.size()) return;
    const auto spare = row.cells.subspan(names.size());
    if (std::any_of(spare.begin(), spare.end(), [](std::string_view cell) { return !cell.empty(); }) ||
        !(layout_.last_column_filled || width == layout_.usual_width)) {
      refuse(
          "{} {}: a ragged row, with {} fields where the table has {}; a name or number that holds the "
          "delimiter needs quotes{}",
          line_word, row.line, width, names.size(), layout_.advice);
    }
  }

  std::shared_ptr<const Table> grid_;
  Layout layout_;
};

}  // namespace weber::datasets
