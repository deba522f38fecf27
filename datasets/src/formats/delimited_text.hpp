#pragma once

#include <memory>
#include <string>

#include "weber/datasets/table.hpp"

namespace weber::datasets {

/// Splits text into cells afresh on each visit, so that it needs no memory beyond the text.
/// Quotes follow RFC 4180, blanks around a cell are dropped, and so are empty rows.
class DelimitedText final : public Table {
 public:
  /// The delimiter ' ' stands for any run of blanks.
  DelimitedText(std::shared_ptr<const std::string> text, char delimiter, std::size_t skipped_lines)
      : text_{std::move(text)}, delimiter_{delimiter}, skipped_lines_{skipped_lines} {}

  void for_each_row(const Visitor& visit) const override;
  [[nodiscard]] std::size_t max_rows() const override;

 private:
  std::shared_ptr<const std::string> text_;
  char delimiter_;
  std::size_t skipped_lines_;
};

}  // namespace weber::datasets
