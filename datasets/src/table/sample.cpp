#include "table/sample.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "cells/money.hpp"
#include "cells/numbers.hpp"
#include "cells/positions.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {

Sample take_sample(const Table& table, std::size_t rows) {
  Sample sample;
  std::size_t cells = 0;
  try {
    table.for_each_row([&](const Row& row) {
      sample.push_back({row.line, {}});
      for (const std::string_view cell : row.cells) sample.back().cells.emplace_back(trim(cell));
      cells += row.cells.size();
      return sample.size() < rows && (cells < cells_in_a_sample || sample.size() < fewest_sample_rows);
    });
  } catch (const std::invalid_argument&) {
    if (sample.empty()) throw;  // Otherwise the full pass meets the fault again.
  }
  return sample;
}

std::size_t usual_width(std::span<const SampleRow> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const SampleRow& row : rows) {
    const std::size_t count = ++counts[row.cells.size()];
    if (count >= counts[usual]) usual = row.cells.size();
  }
  return usual;
}

bool holds(std::span<const SampleRow> rows, std::size_t column, CellTest test) {
  std::size_t passed = 0;
  std::size_t failed = 0;
  for (const SampleRow& row : rows) {
    if (column >= row.cells.size() || is_missing(row.cells[column])) continue;
    ++(test(row.cells[column]) ? passed : failed);
    if (test != is_number && passed == 0 && failed == 50) break;  // The other tests are slow on text.
  }
  return passed > 0 && passed >= failed;
}

bool holds_numbers(std::span<const SampleRow> rows, std::size_t column) {
  return holds(rows, column, is_number);
}

bool holds_quantities(std::span<const SampleRow> rows, std::size_t column) {
  return holds_numbers(rows, column) || holds(rows, column, [](std::string_view cell) {
           constexpr std::size_t longest_unit = 4;
           const std::size_t end = cell.find_last_of("0123456789") + 1;
           const std::string_view unit = cell.substr(end);
           const bool has_unit = unit.size() <= longest_unit && (unit == "%" || unit.starts_with(' '));
           const bool is_scaled =
               unit.size() == 1 && std::string_view{"kKmM"}.find(unit) != std::string_view::npos;
           return split_money(is_scaled ? cell.substr(0, end) : cell) || is_formula(cell) ||
                  (has_unit && is_number(cell.substr(0, end)));
         });
}

bool holds_yes_or_no(std::span<const SampleRow> rows, std::size_t column) {
  const auto is_blank = [&](const SampleRow& row) { return row.cells[column].empty(); };
  return !std::ranges::all_of(rows, is_blank) && std::ranges::all_of(rows, [&](const SampleRow& row) {
    return is_blank(row) || parse_yes_or_no(row.cells[column]).has_value();
  });
}

bool starts_comment(std::string_view cell) {
  if (cell.starts_with('/')) return cell.starts_with("//");
  return cell.starts_with('%') || (cell.starts_with('#') && !is_missing(cell));
}

Sample likely_data(const Sample& sample) {
  Sample rows;
  const auto collect = [&](CellTest test, bool comments_too) {
    rows.clear();
    std::copy_if(sample.begin(), sample.end(), std::back_inserter(rows), [&](const SampleRow& row) {
      return (comments_too || !starts_comment(row.cells[0])) &&
             std::any_of(row.cells.begin(), row.cells.end(), test);
    });
  };
  for (const CellTest test : {is_number, may_be_datum}) {
    collect(test, false);
    if (rows.size() < 2) collect(test, true);  // Ids such as #17.
    if (2 * rows.size() >= sample.size()) break;
  }
  rows.erase(rows.begin(), rows.begin() + rows.size() / 4);
  return rows;
}

}  // namespace weber::datasets
