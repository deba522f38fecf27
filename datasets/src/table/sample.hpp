// The first rows of a table, from which its layout is worked out.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "weber/datasets/table.hpp"

namespace weber::datasets {

inline constexpr std::size_t cells_in_a_sample = 50'000;
inline constexpr std::size_t fewest_sample_rows = 8;

struct SampleRow {
  std::size_t line;
  std::vector<std::string> cells;  ///< Trimmed.
};
using Sample = std::vector<SampleRow>;

/// Up to `rows` rows, and fewer of a very wide table. A faulty row ends the sample, unless it is the first.
[[nodiscard]] Sample take_sample(const Table& table, std::size_t rows);
/// The most frequent number of cells; the later one on a tie.
[[nodiscard]] std::size_t usual_width(std::span<const SampleRow> rows);
using CellTest = bool (*)(std::string_view);

/// Whether at least half of a column's cells pass the test, not counting the missing ones.
[[nodiscard]] bool holds(std::span<const SampleRow> rows, std::size_t column, CellTest test);
[[nodiscard]] bool holds_numbers(std::span<const SampleRow> rows, std::size_t column);
/// Also amounts of money, percentages and numbers with a unit, such as "70 t".
[[nodiscard]] bool holds_quantities(std::span<const SampleRow> rows, std::size_t column);
/// In every cell that is not blank.
[[nodiscard]] bool holds_yes_or_no(std::span<const SampleRow> rows, std::size_t column);
/// Whether a row whose first cell is this may be a comment.
[[nodiscard]] bool starts_comment(std::string_view cell);
/// The rows that hold a number or a position, and are no comments; of many, only the later ones, which are
/// surely data.
[[nodiscard]] Sample likely_data(const Sample& sample);

}  // namespace weber::datasets
