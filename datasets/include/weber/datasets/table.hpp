#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace weber::datasets {

/// Valid during the visit only.
struct Row {
  std::size_t line;  ///< From 1.
  std::span<const std::string_view> cells;
};

/// The cells of a file as UTF-8 text, whatever its format.
class Table {
 public:
  /// Returns whether to go on.
  using Visitor = std::function<bool(const Row&)>;

  virtual ~Table() = default;
  /// Visits the rows in order. A visitor may start another visit.
  virtual void for_each_row(const Visitor& visit) const = 0;
  /// No fewer than the rows that a visit yields.
  [[nodiscard]] virtual std::size_t max_rows() const = 0;

  std::vector<std::string> names;  ///< One for each column; empty where the file gives none.
  std::string line_word = "line";  ///< What messages call the place of a row.
};

}  // namespace weber::datasets
