// Numbers as spreadsheets write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1'234.5.
#pragma once

#include <optional>
#include <string_view>

namespace weber::datasets {

/// The value of a cell under one decimal mark. It may be infinite or NaN.
[[nodiscard]] std::optional<double> parse_number(std::string_view cell, char decimal);
/// Only the form that programs write, with nothing around it.
[[nodiscard]] std::optional<double> parse_plain_number(std::string_view cell);
/// Under either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);
/// Empty, or a usual mark for a missing value: NA, null, ?, #N/A, ...
[[nodiscard]] bool is_missing(std::string_view cell);
/// Yes, true, 1 or a tick, and their opposites, in a few languages.
[[nodiscard]] std::optional<bool> parse_yes_or_no(std::string_view cell);
/// A spreadsheet's formula in place of its value.
[[nodiscard]] bool is_formula(std::string_view cell);

}  // namespace weber::datasets
