#pragma once

#include <array>
#include <charconv>
#include <memory>
#include <optional>

#include "weber/datasets/table.hpp"

namespace weber::datasets {

/// A table with two more columns of numbers, which each visit works out afresh.
class WidenedTable final : public Table {
 public:
  using Values = std::array<std::optional<double>, 2>;
  using Derive = std::function<Values(const Row&)>;

  WidenedTable(std::shared_ptr<const Table> narrow, const std::array<std::string, 2>& added, Derive derive)
      : narrow_{std::move(narrow)}, derive_{std::move(derive)} {
    names = narrow_->names;
    names.insert(names.end(), added.begin(), added.end());
    line_word = narrow_->line_word;
  }

  void for_each_row(const Visitor& visit) const override {
    std::vector<std::string_view> cells;
    std::array<std::array<char, 32>, 2> texts{};
    narrow_->for_each_row([&](const Row& row) {
      cells.assign(row.cells.begin(), row.cells.end());
      auto* text = texts.begin();
      for (const std::optional<double>& value : derive_(row)) {
        char* begin = (text++)->data();
        cells.emplace_back(begin, value ? std::to_chars(begin, begin + texts[0].size(), *value).ptr : begin);
      }
      return visit({row.line, cells});
    });
  }

  [[nodiscard]] std::size_t max_rows() const override { return narrow_->max_rows(); }

 private:
  std::shared_ptr<const Table> narrow_;
  Derive derive_;
};

}  // namespace weber::datasets
