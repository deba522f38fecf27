// The tables that are written, whatever the format. Rows are streamed, never collected.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "weber/planning/answer.hpp"

namespace weber::planning {

using Cells = std::span<const std::string_view>;

/// A column of the output.
struct Field {
  std::string name;
  std::function<double(std::size_t row)> number{};  ///< NaN leaves the cell blank.
  std::size_t cell = 0;  ///< Of the row's cells, for a field that has neither function.
  std::function<std::string_view(std::size_t row)> text{};

  [[nodiscard]] std::string_view text_of(std::size_t row, Cells cells) const {
    return text ? text(row) : cells[cell];
  }
};
using Fields = std::vector<Field>;
using RowWriter = std::function<void(std::size_t row, Cells cells)>;

/// It refers to what it was made from.
struct Sheet {
  std::string name;
  Fields fields;
  std::function<void(const RowWriter&)> for_each_row;
};

/// The input's rows with their center and distance. The numbers that were used are as they were understood,
/// and all other cells as they stand.
[[nodiscard]] Sheet point_sheet(const Subject& subject, const Answer& answer, bool center_position);
[[nodiscard]] Sheet center_sheet(const Subject& subject, const Answer& answer);
/// A row for each part of the cost, and one for their total.
[[nodiscard]] Sheet cost_sheet(const Subject& subject, const CostParts& plan,
                               const std::optional<CostParts>& today);
[[nodiscard]] Sheet range_sheet(const std::vector<Answer>& answers);

}  // namespace weber::planning
