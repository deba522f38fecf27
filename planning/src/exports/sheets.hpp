// The tables that are written, whatever the format. Rows are streamed, never collected.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "weber/planning/answer.hpp"

namespace weber::planning {

/// A column of the output.
struct Field {
  std::string name;
  std::function<double(std::size_t row)> number{};
  std::size_t cell = 0;  ///< Of the row's cells, for a field that is not a number.
};
using Fields = std::vector<Field>;
using Cells = std::span<const std::string_view>;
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
[[nodiscard]] Sheet range_sheet(const std::vector<Answer>& answers);

}  // namespace weber::planning
